using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>Draws the true moduli and the shared errors, and from those the factors of the t's.</summary>
internal sealed class FactorSampler(ChainState state, TrueModuli moduli, RandomStream random)
{
    /// <summary>Jumps at every sweep would cost a fifth more, and the scales would mix no faster.</summary>
    private const int SweepsPerJump = 3;

    private readonly ModeJumps jumps = new(state, random);

    /// <summary>Each cell's true modulus, its shared error, and the squared scale of that.</summary>
    private readonly float[] cellModuli = state.Layout.ForCells(),
        errors = state.Layout.ForCells(),
        variances = state.Layout.ForCells();

    /// <summary>Two for each cell, for its modulus and its error, and then one for each galaxy.</summary>
    private readonly float[] normals = new float[
        Simd.RoundUp(2 * state.Means.Length + state.Data.GalaxyCount, Simd.Granule)
    ];

    private int sweeps;

    private bool MayJump => sweeps % SweepsPerJump == 0;

    public void Draw()
    {
        sweeps++;
        NormalDraws.Fill(normals, (ulong)random.NextInt64());
        moduli.Draw(normals.AsSpan(^state.Data.GalaxyCount..), cellModuli);
        Simd.Run<Kernel, float, ValueTuple>(new(this));
        state.Refresh(state.Layout.Batches);
    }

    /// <summary>Given its error, a t's factor is χ² of ν + 1 degrees over ν + error² / scale².</summary>
    [MethodImpl(Simd.Inline)]
    private static TLanes Factor<TLanes>(TLanes error, TLanes variance, TLanes chiSquared)
        where TLanes : unmanaged, ILanes<TLanes, float> => chiSquared * variance / ModeJumps.Spread(error, variance);

    [MethodImpl(Simd.Kernel)]
    private void DrawErrors<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        FitLayout layout = state.Layout;
        Span<TLanes> z = Simd.As<TLanes>(normals);
        foreach (Batch batch in layout.Batches)
        {
            int cells = batch.Number;
            var scales = new LaneScales<TLanes>(state.Squares[batch.Family]);
            TLanes weight = Simd.As<TLanes>(state.Weights)[cells],
                mean = Simd.As<TLanes>(state.Means)[cells],
                linked = Simd.As<TLanes>(layout.Linked)[cells],
                alone = mean + z[0] / TLanes.Sqrt(Simd.As<TLanes>(state.Precisions)[cells]),
                modulus = TLanes.IfLess(default, linked, Simd.As<TLanes>(cellModuli)[cells], alone),
                shared = scales.Shared(layout, cells),
                variance = shared / (weight * shared + Simd.As<TLanes>(state.CellFactors)[cells]);
            Simd.As<TLanes>(cellModuli)[cells] = modulus;
            Simd.As<TLanes>(errors)[cells] = weight * (mean - modulus) * variance + z[1] * TLanes.Sqrt(variance);
            Simd.As<TLanes>(variances)[cells] = shared;
            z = z[2..];
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void DrawFactors<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        FitLayout layout = state.Layout;
        Span<TLanes> errors2 = Simd.As<TLanes>(layout.Errors2),
            residuals = Simd.As<TLanes>(state.Residuals),
            rowFactors = Simd.As<TLanes>(state.RowFactors),
            cellFactors = Simd.As<TLanes>(state.CellFactors),
            forJumps = Simd.As<TLanes>(normals);

        // The draws wait in the places of the factors that they become. The normals have been used by now.
        ChiSquaredDraws.Fill(rowFactors, Student.Nu + 1, (ulong)random.NextInt64());
        ChiSquaredDraws.Fill(cellFactors, Student.Nu + 1, (ulong)random.NextInt64());
        ChiSquaredDraws.Fill(forJumps[..(MayJump ? cellFactors.Length : 0)], 2, (ulong)random.NextInt64());
        foreach (Batch batch in layout.Batches)
        {
            int cells = batch.Number;
            var scales = new LaneScales<TLanes>(state.Squares[batch.Family]);
            TLanes error = Simd.As<TLanes>(errors)[cells],
                common = Simd.As<TLanes>(cellModuli)[cells] + error,
                jump = MayJump ? jumps.OfCells(batch, cellModuli, common, error, forJumps[cells]) : default;

            // With no other family to hold it, the true modulus goes along, and the shared error stays.
            common += jump;
            error += jump * Simd.As<TLanes>(layout.Linked)[cells];
            cellFactors[cells] = Factor<TLanes>(error, Simd.As<TLanes>(variances)[cells], cellFactors[cells]);
            common = batch.ToRows(common, Simd.As<TLanes>(layout.Empty)[cells]);
            for (int row = batch.Start; row < batch.End; row++)
            {
                TLanes factor = Factor<TLanes>(residuals[row] - common, scales.Own(errors2[row]), rowFactors[row]);
                rowFactors[row] = TLanes.IfLess(errors2[row], default, default, factor);
            }
        }
    }

    private readonly struct Kernel(FactorSampler owner) : IKernel<float, ValueTuple>
    {
        [MethodImpl(Simd.Inline)]
        public ValueTuple Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            owner.DrawErrors<TLanes>();
            if (owner.MayJump)
            {
                owner.jumps.OfModuli(owner.cellModuli, owner.errors, owner.variances);
            }

            owner.DrawFactors<TLanes>();
            return default;
        }
    }
}
