namespace Galdist.Plots.Drawing;

/// <summary>A range of an axis, in equal bins.</summary>
internal sealed record Bins(double From, double To, int Count = 40)
{
    public double Width => (To - From) / Count;

    /// <summary>The value at the lower edge of a bin, or partway through it.</summary>
    public double At(double bin) => double.Lerp(From, To, bin / Count);

    public int? Of(double value) =>
        value >= From && value <= To ? Math.Min((int)((value - From) / Width), Count - 1) : null;

    /// <summary>Bins over this range that each hold equally many whole numbers.</summary>
    public Bins OfWholeNumbers()
    {
        double width = Math.Ceiling(Width),
            from = Math.Floor(From + 0.5) - 0.5;
        int count = (int)Math.Ceiling((To - from) / width);
        return new Bins(from, from + count * width, count);
    }
}
