namespace PaperAndInk;

public sealed class Stock
{
    private static readonly object gate = new();
    private static volatile Stock? instance;

    private readonly Dictionary<string, int> counts = new() { ["notebook"] = 120 };

    private Stock() { }

    public static Stock Instance
    {
        get
        {
            if (instance == null)
            {
                lock (gate)
                {
                    instance ??= new Stock();
                }
            }
            return instance;
        }
    }

    public void Take(string sku) => counts[sku]--;
}
