using System.Text.Json.Serialization;

namespace Galdist;

/// <summary>
/// What became of each row of a catalog file. Where a row holds several measurements, as in Cosmicflows, each of them
/// counts as one.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record RowCounts
{
    /// <summary>Measurements with an error: those that enter the paper's estimates.</summary>
    public int Used { get; init; }

    /// <summary>Measurements without an error. They are kept, for the consensus and for prediction.</summary>
    public int NoError { get; init; }

    /// <summary>
    /// NED-D rows left out because they have a redshift, which makes their modulus a luminosity distance.
    /// </summary>
    public int HasRedshift { get; init; }

    /// <summary>NED-D rows left out because they repeat another row of the same galaxy.</summary>
    public int Repeat { get; init; }

    /// <summary>Rows left out on request because the catalog rejects them, and summaries such as "Total".</summary>
    public int Excluded { get; init; }

    /// <summary>Measurements left out by <see cref="Catalog.WithMethod(string[])"/>.</summary>
    public int OtherMethod { get; init; }

    /// <summary>Measurements left out by any other selection, such as <see cref="Catalog.Where"/>.</summary>
    public int NotSelected { get; init; }

    /// <summary>Rows without a modulus: it is blank, masked or zero.</summary>
    public int Empty { get; init; }

    /// <summary>Lower and upper limits, which are not measurements.</summary>
    public int Limit { get; init; }

    /// <summary>Rows that could not be read, and were skipped on request.</summary>
    public int Bad { get; init; }

    /// <summary>The sum of all the counts.</summary>
    public int Total =>
        Used + NoError + HasRedshift + Repeat + Excluded + OtherMethod + NotSelected + Empty + Limit + Bad;

    /// <summary>The counts that are not zero, such as "9 rows read: 7 with an error, 2 with no error".</summary>
    public override string ToString()
    {
        string text = Invariant($"{Total:N0} {(Total == 1 ? "row" : "rows")} read: {Used:N0} with an error");
        ReadOnlySpan<int> counts =
        [
            NoError,
            HasRedshift,
            Repeat,
            Excluded,
            OtherMethod,
            NotSelected,
            Empty,
            Limit,
            Bad,
        ];
        ReadOnlySpan<string> fates =
        [
            "with no error",
            "with a redshift",
            "repeated",
            "excluded",
            "by other methods",
            "not selected",
            "with no modulus",
            "only a limit",
            "bad and skipped",
        ];
        for (int i = 0; i < counts.Length; i++)
        {
            text += counts[i] > 0 ? Invariant($", {counts[i]:N0} {fates[i]}") : "";
        }

        return text;
    }

    internal static RowCounts Sum(RowCounts a, RowCounts b) =>
        new()
        {
            Used = a.Used + b.Used,
            NoError = a.NoError + b.NoError,
            HasRedshift = a.HasRedshift + b.HasRedshift,
            Repeat = a.Repeat + b.Repeat,
            Excluded = a.Excluded + b.Excluded,
            OtherMethod = a.OtherMethod + b.OtherMethod,
            NotSelected = a.NotSelected + b.NotSelected,
            Empty = a.Empty + b.Empty,
            Limit = a.Limit + b.Limit,
            Bad = a.Bad + b.Bad,
        };

    /// <summary>These counts, with those of the measurements that some galaxies hold.</summary>
    internal RowCounts With(IReadOnlyList<Galaxy> galaxies) =>
        this with
        {
            Used = galaxies.Sum(galaxy => galaxy.MeasurementCount),
            NoError = galaxies.Sum(galaxy => galaxy.Measurements.Count - galaxy.MeasurementCount),
        };
}
