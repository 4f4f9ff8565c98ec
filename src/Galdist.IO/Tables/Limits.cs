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
}
