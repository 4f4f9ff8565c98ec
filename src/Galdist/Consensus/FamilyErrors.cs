namespace Galdist.Consensus;

/// <summary>Turns the errors that one family quotes into the scales of its real ones.</summary>
/// <param name="Scales">The family's scales.</param>
/// <param name="Floor">The least error that the family can claim.</param>
/// <param name="IsUntested">Whether no fit to these data shows that a quoted error is too large.</param>
internal sealed record FamilyErrors(Scales Scales, double Floor, bool IsUntested)
{
    /// <summary>The squared scales of a cell's own errors and of its shared one.</summary>
    /// <param name="cell">The rows.</param>
    /// <param name="zeroPoint">The variance of the family's zero point, which the rows share.</param>
    /// <param name="own">The variance of each row's own zero point, to which its error's is added.</param>
    public double Apply(Cell cell, double zeroPoint, Span<double> own)
    {
        double typical = cell.TypicalError(Floor),
            shared = Scales.Shared(typical);

        // A rough quoted error says nothing against the rows beside it that quote none.
        bool leadsUnquoted = shared > Scales.Shared(0) && Array.Exists(cell.Rows, row => row.Error == 0);
        shared = (leadsUnquoted ? Scales.Shared(0) : shared) + zeroPoint;
        for (int i = 0; i < own.Length; i++)
        {
            double error = cell.Rows[i].ErrorAbove(Floor),
                atFaceValue = error * error / (Student.HalfWidth * Student.HalfWidth) - shared;
            bool isWeak = error > Cell.WeakRatio * typical || cell.Rows[i].IsVeryRough;
            own[i] += Scales.Own(error);
            own[i] = IsUntested || isWeak ? Math.Max(own[i], atFaceValue) : own[i];
        }

        return shared;
    }
}
