namespace PaperAndInk;

public sealed class Courier
{
    private static Courier? instance;

    private Courier() { }

    public static Courier Instance
    {
        get
        {
            if (instance == null)
            {
                instance = new Courier();
            }
            return instance;
        }
    }

    public void Collect(string label) => Console.WriteLine($"Collected {label}");
}
