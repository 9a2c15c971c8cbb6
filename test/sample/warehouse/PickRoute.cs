namespace PaperAndInk;

public sealed class PickRoute
{
    private readonly List<string> stops = [];

    public PickRoute()
    {
        foreach (var aisle in Warehouse.Aisles)
        {
            stops.Add(aisle);
        }
    }

    public string Describe() => string.Join(" > ", stops);
}
