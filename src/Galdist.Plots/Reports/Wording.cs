namespace Galdist.Plots.Reports;

/// <summary>The words that several sections share, so that one thing has one name.</summary>
internal static class Wording
{
    public const string Blank = "–";

    public static string Count(int count, string one, string many) =>
        Invariant($"{count:N0} {(count == 1 ? one : many)}");
}
