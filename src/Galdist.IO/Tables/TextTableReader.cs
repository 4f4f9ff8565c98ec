using System.Globalization;

namespace Galdist.IO.Tables;

/// <summary>A format whose rows are lines of text, so that errors can name the line.</summary>
internal abstract class TextTableReader : TableReader
{
    protected TextTableReader(TableInput input, int linesBeforeData)
        : base(input.Name)
    {
        LikelyRows = Math.Min(input.LikelyLines, Limits.Rows);
        Lines = new LineReader(input);
        while (Lines.Number < linesBeforeData && Lines.Read()) { }
    }

    protected LineReader Lines { get; }

    protected override (string Kind, long Number) Place => ("line", Lines.Number);

    protected override bool MayBeCut => !Lines.IsEnded;

    public override void Dispose()
    {
        Lines.Dispose();
        base.Dispose();
    }

    /// <summary>Takes the count of rows from HyperLEDA's closing comment. Joined files each bring one.</summary>
    protected bool TakesCount(ReadOnlySpan<char> comment)
    {
        int end = Math.Max(0, comment.IndexOf(" lines were successfully retrieved"));
        bool isCount = int.TryParse(comment[..end].TrimStart("# "), CultureInfo.InvariantCulture, out int count);
        Promised = isCount ? ((Promised?.Rows ?? 0) + count, "its trailer") : Promised;
        return isCount;
    }
}
