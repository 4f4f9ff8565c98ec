using Galdist.Numerics;
using MathNet.Numerics.Distributions;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// One chain of stage 1. Zero points and scales are drawn with the true moduli and the shared errors integrated out,
/// since they trade off against those; these are then drawn only to renew the factors of the t's.
/// </summary>
internal sealed class GibbsChain
{
    private readonly FitDesign design;
    private readonly RandomStream random;
    private readonly TrueModuli moduli;
    private readonly OffsetSampler offsets;
    private readonly ScaleSampler scales;
    private readonly FactorSampler factors;
    private int sweeps;

    public GibbsChain(FitDesign design, long seed, int number)
    {
        FitData data = design.Data;
        (this.design, random) = (design, new RandomStream(seed, number));
        State = new ChainState(data, () => Normal.Sample(random, 0, 1));
        moduli = new TrueModuli(State);
        offsets = new OffsetSampler(State, moduli, random);
        scales = new ScaleSampler(State, moduli, design.Moves, random);
        factors = new FactorSampler(State, moduli, random);
    }

    public ChainState State { get; }

    /// <param name="adapt">Whether to tune the steps, which only burn-in may do.</param>
    /// <param name="holdZeroPoints">Whether to leave the zero points as they are.</param>
    public void Sweep(bool adapt, bool holdZeroPoints = false)
    {
        if (!holdZeroPoints)
        {
            Array.ForEach(design.Blocks, offsets.Draw);
            if (sweeps++ % 2 == 0)
            {
                Array.ForEach(design.FamiliesTogether, offsets.Draw);
            }
        }

        moduli.Reset(random);
        for (int family = 0; family < design.Moves.Length; family++)
        {
            moduli.Remove(family);
            Array.ForEach(holdZeroPoints ? [] : design.BlocksWithin[family], offsets.Draw);
            scales.Draw(family, adapt);
            moduli.Add(family);
        }

        if (!holdZeroPoints)
        {
            DrawSourceSpread();
        }

        factors.Draw();
    }

    /// <summary>Draws ω from the sources that have rows, and then the zero points of those that have none.</summary>
    private void DrawSourceSpread()
    {
        double squares = 2 * Priors.SourceSpread * Priors.SourceSpread,
            shape = 1;
        foreach (int source in design.MeasuredSources)
        {
            squares += State.SourceOffsets[source] * State.SourceOffsets[source];
            shape += 0.5;
        }

        State.SourceSpread = Math.Sqrt(squares / Gamma.Sample(random, shape, 0.5));
        foreach (int source in design.UnmeasuredSources)
        {
            State.SourceOffsets[source] = Normal.Sample(random, 0, State.SourceSpread);
        }
    }
}
