using System.Net;
using Galdist.Consensus;

namespace Galdist.IO.Results;

/// <summary>A galaxy's distance, and the methods and references that carry it, the weightiest first.</summary>
internal sealed record BriefRow(string Name, ConsensusDistance? Distance, Enum Flags)
{
    public const string Redshift = "redshift";

    /// <summary>How much of the shares those that are listed must hold.</summary>
    public const double Carried = 0.9;

    public string[] Methods { get; private init; } = [];

    public string[] References { get; private init; } = [];

    public BriefRow Tracing(IReadOnlyList<DistanceShare> shares, string catalog) =>
        this with
        {
            Methods = [.. Carrying(shares, one => one.Family).Select(family => family ?? Redshift)],
            References = [.. Carrying(shares, one => ReferenceOf(one.Measurement, catalog)).OfType<string>()],
        };

    /// <summary>Null is the redshift. A negative share moves the result too, so it counts by its size.</summary>
    private static IEnumerable<string?> Carrying(
        IReadOnlyList<DistanceShare> shares,
        Func<ConsensusMeasurement, string> keyOf
    )
    {
        (string? Key, double Size)[] sums =
        [
            .. shares
                .GroupBy(one => one.Measurement is null ? null : keyOf(one.Measurement))
                .Select(same => (same.Key, Size: Math.Abs(same.Sum(one => one.Share))))
                .OrderByDescending(sum => sum.Size),
        ];
        double wanted = Carried * sums.Sum(sum => sum.Size);
        return sums.TakeWhile((_, before) => sums.Take(before).Sum(sum => sum.Size) < wanted).Select(sum => sum.Key);
    }

    /// <summary>HyperLEDA spells accents as in HTML. .NET knows those of HTML 4, which lacks one of them.</summary>
    private static string ReferenceOf(Measurement row, string catalog) =>
        row.Reference is string reference
            ? WebUtility.HtmlDecode(reference.Replace("&nacute;", "ń", StringComparison.Ordinal))
            : $"{row.Catalog ?? catalog} (no reference given)";
}
