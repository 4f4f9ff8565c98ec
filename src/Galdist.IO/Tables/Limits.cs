namespace Galdist.IO.Tables;

/// <summary>Sizes far above any real catalog's, beyond which a file is refused.</summary>
internal static class Limits
{
    public const int Bytes = 1 << 30;
    public const int LineLength = 1 << 20;
    public const int Columns = 10_000;
    public const int Rows = 20_000_000;

    /// <summary>The lines at the start of a text file among which the header is sought.</summary>
    public const int HeadLines = 5_000;

    /// <summary>Refuses a file with too much of something, as in "it has" more than 100 "sheets".</summary>
    public static void Check(double count, int most, string fileName, string whatHas, string things)
    {
        if (count > most)
        {
            string excess = Invariant($"{whatHas} more than {most:N0} {things}");
            throw new TableFormatException(fileName, $"{excess}, which is the limit.");
        }
    }
}
