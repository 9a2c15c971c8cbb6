namespace PaperAndInk;

public static class Program
{
    public static void Main()
    {
        Console.WriteLine(Warehouse.Instance.Route.Describe());
        Stock.Instance.Take("notebook");
        Courier.Instance.Collect(LabelPrinter.Instance.Print("notebook"));
    }
}
