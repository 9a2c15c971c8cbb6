namespace PaperAndInk;

public sealed class LabelPrinter
{
    private static readonly Lazy<LabelPrinter> lazy = new(() => new LabelPrinter());

    private LabelPrinter() { }

    public static LabelPrinter Instance => lazy.Value;

    public string Print(string sku) => $"{sku} from {Warehouse.Aisles[0]}";
}
