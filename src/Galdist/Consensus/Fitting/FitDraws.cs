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

    /// <summary>A quantity's draws stand together in runs of so many sweeps, which fill a line of the cache.</summary>
    private const int Run = 16;

    /// <summary>For each chain and run, the quantities of every family and then of every source.</summary>
    private readonly List<float[]>[] runs = [.. Enumerable.Range(0, chains).Select(_ => new List<float[]>())];
    private readonly int[] sweeps = new int[chains];

    private int FirstSource => PerFamily * data.Families.Length;

    [MethodImpl(Simd.Kernel)]
    public void Add(int chain, ChainState state)
    {
        int sweep = sweeps[chain]++;
        if (sweep % Run == 0)
        {
            runs[chain].Add(new float[Run * (FirstSource + data.Sources.Count)]);
        }

        Span<float> values = runs[chain][^1].AsSpan(sweep % Run);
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
                values[Run * (PerFamily * i + scale)] = (float)state.LogScales[i][scale];
            }

            values[Run * (PerFamily * i + LevelAt)] = (float)(state.FamilyOffsets[i] + ofSources);
            values[Run * (PerFamily * i + OtherSourcesAt)] = (float)-ofSources;
            foreach (int source in family.Sources)
            {
                values[Run * (FirstSource + source)] = (float)(state.SourceOffsets[source] - ofSources);
            }
        }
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
            new(sweeps[0], worst?.RHat ?? 1, worst is null ? 0 : judged.Min(one => one.Ess)),
            NameOf(worst?.Quantity ?? 0)
        );

        void Judge(int quantity)
        {
            double[][] series = [.. Pooled(quantity).Chunk(sweeps[0])];
            if (AutocorrelationTime.Of(series, thinning: 1) is AutocorrelationTime time)
            {
                each[quantity] = new(quantity, IndependentChains.SplitRHat(series), chains * time.Steps / time.Tau);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void CopyColumn(int chain, int quantity, Span<double> column)
    {
        for (int sweep = 0; sweep < column.Length; sweep++)
        {
            column[sweep] = runs[chain][sweep / Run][Run * quantity + sweep % Run];
        }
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
        double[] pooled = new double[chains * sweeps[0]];
        for (int chain = 0; chain < chains; chain++)
        {
            CopyColumn(chain, quantity, pooled.AsSpan(chain * sweeps[0], sweeps[0]));
        }

        return pooled;
    }

    private sealed record Verdict(int Quantity, double RHat, double Ess);
}
