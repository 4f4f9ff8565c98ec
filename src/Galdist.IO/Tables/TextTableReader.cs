namespace Galdist.IO.Tables;

/// <summary>A format whose rows are lines of text, so that errors can name the line.</summary>
internal abstract class TextTableReader : TableReader
{
    protected TextTableReader(TableInput input, int linesBeforeData)
        : base(input.Name)
    {
        WarnOfLegacyText(input, this);
        LikelyRows = Math.Min(input.LikelyLines, Limits.Rows);
        Lines = new LineReader(input);
        while (Lines.Number < linesBeforeData && Lines.Read()) { }
    }

    protected LineReader Lines { get; }

    protected override (string Kind, long Number) Place => ("line", Lines.Number);

    protected override bool MayBeCut => !Lines.IsEnded;

    public static void WarnOfLegacyText(TableInput input, TableReader table)
    {
        if (input.IsLegacyText)
        {
            table.Warnings.Add(
                $"{input.Name} is not UTF-8, so it was read as Windows-1252. Check any names with accents."
            );
        }
    }

    public override void Dispose()
    {
        Lines.Dispose();
        base.Dispose();
    }
}
