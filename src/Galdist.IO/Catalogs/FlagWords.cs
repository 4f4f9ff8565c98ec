namespace Galdist.IO.Catalogs;

/// <summary>A measurement's flags as the words of a column "flags".</summary>
internal static class FlagWords
{
    private static readonly string[] LimitWords = "1 T TRUE Y YES U L UL LL UPPER LOWER LIMIT".Split(' ');

    private static readonly MeasurementFlags[] All = Enum.GetValues<MeasurementFlags>()[1..];

    public static string Of(MeasurementFlags flags) =>
        string.Join(' ', All.Where(flag => flags.HasFlag(flag))).ToLowerInvariant();

    /// <summary>Another table's column of that name has words of its own, which mean nothing here.</summary>
    public static MeasurementFlags Parse(ReadOnlySpan<char> text)
    {
        MeasurementFlags flags = MeasurementFlags.None;
        foreach (Range word in text.Split(' '))
        {
            flags |=
                text[word] is [>= 'A', ..] && Enum.TryParse(text[word], ignoreCase: true, out MeasurementFlags flag)
                    ? flag
                    : 0;
        }

        return flags;
    }

    /// <summary>A column of limits may hold marks, or say so in words or in numbers.</summary>
    public static MeasurementFlags OfLimit(ReadOnlySpan<char> cell) =>
        LimitWords.Contains(cell.ToString().ToUpperInvariant()) ? MeasurementFlags.Limit : ValueCell.FlagsOf(cell);
}
