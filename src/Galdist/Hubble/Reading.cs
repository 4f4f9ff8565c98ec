using static Galdist.Flow.Steps.Units;

namespace Galdist.Hubble;

/// <summary>A galaxy's modulus and its error, from some or all of its measurements.</summary>
internal sealed record Reading(Tracer Tracer, double Modulus, double Error, Contribution[] Parts)
{
    /// <summary>5 log H0, as this galaxy has it.</summary>
    public double Value => Tracer.HubbleModulus - Modulus;

    /// <summary>What the consensus took off the published moduli for their zero points.</summary>
    public double Correction => Parts.Sum(part => part.Share * (part.ZeroPoint.Mean + part.Offset.Mean));

    /// <summary>The variance that is the galaxy's own: without its zero points, but at least a quarter.</summary>
    public double Variance { get; } =
        Math.Max(Square(Error) - Square(Parts.Sum(part => part.Share * part.ZeroPoint.StdDev)), Square(Error / 2));
}
