namespace Galdist.IO.Catalogs;

/// <summary>Counts the rows that state a Hubble constant far from the one that NED-D's blanks stand for.</summary>
internal sealed class StatedHubbleConstants
{
    private const double Usual = 70;

    /// <summary>0.2 mag: 64 to 76 km/s/Mpc pass, which holds the values in use today.</summary>
    private static readonly double MostFactor = Math.Pow(10, 0.2 / 5);

    private readonly List<double> far = [];

    public void Add(double stated)
    {
        if (stated > 0 && (stated > Usual * MostFactor || stated < Usual / MostFactor))
        {
            far.Add(stated);
        }
    }

    public IEnumerable<string> Warnings()
    {
        if (far.Count > 0)
        {
            string values = far.Min() == far.Max() ? Invariant($"{far[0]}") : Invariant($"{far.Min()} to {far.Max()}");
            yield return Invariant($"{far.Count:N0} {(far.Count == 1 ? "row states" : "rows state")} a Hubble ")
                + Invariant($"constant far from {Usual} ({values}), which moves a modulus by up to ")
                + Invariant($"{far.Max(Shift):F2} mag. Moduli are used as published; --hubble-constant {Usual} ")
                + "brings them to one scale.";
        }
    }

    private static double Shift(double stated) => Math.Abs(5 * Math.Log10(stated / Usual));
}
