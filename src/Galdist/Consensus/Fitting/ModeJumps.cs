using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// Where measurements conflict, the blame may lie with a row's own error, with its family's shared error, or with the
/// other side's. The factors would hold one answer for thousands of sweeps, and the scales with it. These Metropolis
/// moves pass between the answers with the factors integrated out.
/// </summary>
/// <remarks>
/// Each reflects a value about the middle of two others that it leaves alone, and so is its own inverse. The choice of
/// those two depends on no state, so one pair of uniform draws serves many cells.
/// </remarks>
internal sealed class ModeJumps(ChainState state, RandomStream random)
{
    private readonly float[] mirrors = new float[Batch.Lanes];

    /// <summary>The slots of the cells of each galaxy that has several.</summary>
    private readonly int[][] galaxies = LinkedSlots(state.Data);

    /// <summary>ν·scale² + error², whose power −(ν + 1)/2 is a t's density.</summary>
    [MethodImpl(Simd.Inline)]
    public static TLanes Spread<TLanes>(TLanes error, TLanes variance)
        where TLanes : unmanaged, ILanes<TLanes, float> =>
        TLanes.MultiplyAdd(error, error, TLanes.All(Student.Nu) * variance);

    /// <summary>Proposes to move each true modulus from one family's common value to another's.</summary>
    /// <param name="moduli">Each cell's true modulus.</param>
    /// <param name="errors">Its shared error, which takes up the move.</param>
    /// <param name="variances">The squared scale of that.</param>
    [MethodImpl(Simd.Kernel)]
    public void OfModuli(float[] moduli, float[] errors, float[] variances)
    {
        (double u, double v) = (random.NextDouble(), random.NextDouble());
        foreach (int[] slots in galaxies)
        {
            (int first, int second) = TwoOf(slots.Length, slots.Length, u, v);
            float jump = errors[slots[first]] + errors[slots[second]];
            double ratio = 1;
            foreach (int slot in slots)
            {
                float before = errors[slot],
                    after = before - jump,
                    core = Student.Nu * variances[slot];
                ratio *= (core + before * before) / (core + after * after);
            }

            double chance = Math.Sqrt(ratio);
            for (int i = 0; i < Student.WholePower; i++)
            {
                chance *= ratio;
            }

            jump = random.NextDouble() < chance ? jump : 0;
            foreach (int slot in slots)
            {
                moduli[slot] += jump;
                errors[slot] -= jump;
            }
        }
    }

    /// <summary>
    /// Proposes to move each cell's common value between one of its rows and another, or its true modulus, and returns
    /// the move. A draw of χ²₂ decides, as it is −2 ln of a uniform one.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public TLanes OfCells<TLanes>(Batch batch, float[] moduli, TLanes common, TLanes error, TLanes chiSquared)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        DrawMirrors(batch, moduli);
        FitLayout layout = state.Layout;
        var scales = new LaneScales<TLanes>(state.Squares[batch.Family]);
        ReadOnlySpan<TLanes> errors2 = Simd.As<TLanes>(layout.Errors2),
            residuals = Simd.As<TLanes>(state.Residuals);
        TLanes jump = Simd.As<TLanes>(mirrors)[0] - common - common,
            empty = Simd.As<TLanes>(layout.Empty)[batch.Number],
            shared = scales.Shared(layout, batch.Number),
            from = batch.ToRows(common, empty),
            by = batch.ToRows(jump, empty);
        LongProduct<TLanes> before = LongProduct<TLanes>.One,
            after = LongProduct<TLanes>.One;
        before.Times(Spread(error, shared));
        after.Times(Spread(error + jump * Simd.As<TLanes>(layout.Linked)[batch.Number], shared));
        for (int row = batch.Start; row < batch.End; row++)
        {
            TLanes own = residuals[row] - from,
                variance = scales.Own(errors2[row]);
            before.Times(Spread(own, variance));
            after.Times(Spread(own - TLanes.IfLess(errors2[row], default, default, by), variance));
        }

        TLanes cost = TLanes.All(Student.Nu + 1) * batch.ToCells(after.LogOver(before), empty);
        return TLanes.IfLess(cost, chiSquared, jump, default);
    }

    /// <summary>From two uniform draws, a number below one bound and a different number below another.</summary>
    [MethodImpl(Simd.Inline)]
    private static (int First, int Second) TwoOf(int firsts, int seconds, double u, double v)
    {
        int first = double.ConvertToIntegerNative<int>(u * firsts),
            second = double.ConvertToIntegerNative<int>(v * (seconds - 1));
        return (first, second + (second >= first ? 1 : 0));
    }

    private static int[][] LinkedSlots(FitData data)
    {
        var slots = new List<int[]>();
        for (int galaxy = 0; galaxy < data.GalaxyCount; galaxy++)
        {
            if (data.Cells[data.FirstCell[galaxy]].IsLinked)
            {
                slots.Add(data.Layout.CellSlots[data.FirstCell[galaxy]..data.FirstCell[galaxy + 1]]);
            }
        }

        return [.. slots];
    }

    /// <summary>
    /// For each cell, the sum of two of its rows. A linked cell's true modulus counts as its last row.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private void DrawMirrors(Batch batch, float[] moduli)
    {
        (float[] residuals, float[] linked) = (state.Residuals, state.Layout.Linked);
        (double u, double v) = (random.NextDouble(), random.NextDouble());
        (int rows, float isLinked, int first, int second) = (0, 0, 0, 0);
        for (int lane = 0, slot = batch.Number * Batch.Lanes; lane < batch.Rows.Length; lane++, slot++)
        {
            // Neighbours are mostly alike, and then choose the same rows.
            if (batch.Rows[lane] != rows || linked[slot] != isLinked)
            {
                (rows, isLinked) = (batch.Rows[lane], linked[slot]);
                (first, second) = TwoOf(rows, rows + (isLinked > 0 ? 1 : 0), u, v);
            }

            mirrors[lane] =
                residuals[batch.RowSlot(lane, first)]
                + (second < rows ? residuals[batch.RowSlot(lane, second)] : moduli[slot]);
        }
    }
}
