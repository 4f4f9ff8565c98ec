using System.Runtime.CompilerServices;
using Galdist.Mcmc;
using Galdist.Numerics;
using Galdist.Support;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// What the chains have drawn. The data fix a family's zero point only together with its sources', so what is kept is
/// its level, the mean over its rows, and each source's deviation from that.
/// </summary>
/// <remarks>Chains may add at the same time. Draws are floats, since NED-D has thousands of sources.</remarks>
internal sealed class FitDraws(FitData data, int chains)
{
    /// <summary>A family's quantities are the logarithms of its scales, and then these.</summary>
    private const int LevelAt = Scales.Count,
        OtherSourcesAt = LevelAt + 1,
        PerFamily = OtherSourcesAt + 1;

    /// <summary>For each chain and sweep, the quantities of every family and then of every source.</summary>
    private readonly List<float[]>[] sweeps = [.. Enumerable.Range(0, chains).Select(_ => new List<float[]>())];

    private int FirstSource => PerFamily * data.Families.Length;

    [MethodImpl(Simd.Kernel)]
    public void Add(int chain, ChainState state)
    {
        float[] values = new float[FirstSource + data.Sources.Count];
        for (int i = 0; i < data.Families.Length; i++)
        {
            FitFamily family = data.Families[i];
            double ofSources = 0;
            foreach (int source in family.Sources)
            {
                ofSources += state.SourceOffsets[source] * data.Sources[source].Rows / Math.Max(family.Rows, 1);
            }

            for (int scale = 0; scale < Scales.Count; scale++)
            {
                values[PerFamily * i + scale] = (float)state.LogScales[i][scale];
            }

            values[PerFamily * i + LevelAt] = (float)(state.FamilyOffsets[i] + ofSources);
            values[PerFamily * i + OtherSourcesAt] = (float)-ofSources;
            foreach (int source in family.Sources)
            {
                values[FirstSource + source] = (float)(state.SourceOffsets[source] - ofSources);
            }
        }

        sweeps[chain].Add(values);
    }

    public double[] Scale(int family, int scale) => Array.ConvertAll(Pooled(PerFamily * family + scale), Math.Exp);

    public double[] Level(int family) => Pooled(PerFamily * family + LevelAt);

    public double[] OtherSources(int family) => Pooled(PerFamily * family + OtherSourcesAt);

    public double[] Deviation(int source) => Pooled(FirstSource + source);

    /// <summary>Judges every quantity but those that are constant, because the fit does not have them.</summary>
    public (ConsensusConvergence Figures, string Worst) Convergence(int threads)
    {
        var each = new Verdict?[FirstSource + data.Sources.Count];
        ParallelWork.For(each.Length, threads, Judge, CancellationToken.None);
        Verdict[] judged = [.. each.OfType<Verdict>()];
        Verdict? worst = judged.MaxBy(one => one.RHat);
        return (
            new(sweeps[0].Count, worst?.RHat ?? 1, worst is null ? 0 : judged.Min(one => one.Ess)),
            NameOf(worst?.Quantity ?? 0)
        );

        void Judge(int quantity)
        {
            double[][] series = Series(quantity);
            if (AutocorrelationTime.Of(series, thinning: 1) is AutocorrelationTime time)
            {
                each[quantity] = new(quantity, IndependentChains.SplitRHat(series), chains * time.Steps / time.Tau);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static double[] Column(List<float[]> chain, int quantity)
    {
        double[] column = new double[chain.Count];
        for (int sweep = 0; sweep < column.Length; sweep++)
        {
            column[sweep] = chain[sweep][quantity];
        }

        return column;
    }

    private string NameOf(int quantity) =>
        quantity >= FirstSource
            ? $"the offset of {data.Sources[quantity - FirstSource].Example.Method}, "
                + $"{data.Sources[quantity - FirstSource].Example.Reference}"
            : (
                quantity % PerFamily < LevelAt
                    ? $"{(Scale)(quantity % PerFamily)}".ToLowerInvariant()
                    : "the zero point"
            ) + $" of {data.Families[quantity / PerFamily].Name}";

    private double[] Pooled(int quantity)
    {
        var pooled = new List<double>(chains * sweeps[0].Count);
        Array.ForEach(Series(quantity), series => pooled.AddRange(series.AsSpan()));
        return [.. pooled];
    }

    private double[][] Series(int quantity) => Array.ConvertAll(sweeps, chain => Column(chain, quantity));

    private sealed record Verdict(int Quantity, double RHat, double Ess);
}
