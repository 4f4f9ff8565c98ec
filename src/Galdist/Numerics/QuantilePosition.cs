namespace Galdist.Numerics;

/// <summary>Where a quantile lies among sorted values, by definition R-7 (NumPy's default; MathNet's is R-8).</summary>
internal readonly struct QuantilePosition
{
    public QuantilePosition(double probability, int count)
    {
        double position = probability * (count - 1);
        Lower = (int)position;
        Fraction = position - Lower;
        Upper = Fraction > 0 ? Lower + 1 : Lower;
    }

    public int Lower { get; }

    public int Upper { get; }

    /// <summary>The weight of the upper value.</summary>
    public double Fraction { get; }

    public bool Uses(int rank) => rank == Lower || rank == Upper;
}
