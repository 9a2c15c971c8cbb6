namespace PaperAndInk;

public sealed class Warehouse
{
    /// <summary>The one site that orders ship from.</summary>
    public static readonly Warehouse Instance = new();

    /// <summary>In walking order.</summary>
    public static readonly List<string> Aisles = ["Paper", "Pens", "Packing"];

    public PickRoute Route { get; }

    private Warehouse()
    {
        Route = new PickRoute();
    }
}
