using Galdist.Consensus.Repeats;

namespace Galdist.Consensus;

/// <summary>Says which of a galaxy's measurements count, and in which cells. Immutable.</summary>
/// <param name="methods">The families.</param>
/// <param name="copies">The sources that repeat others.</param>
/// <param name="sizeOf">How large a source is, which may decide between equal rows.</param>
internal sealed class RowRules(MethodFamilies methods, SourceCopies copies, Func<SourceKey, int> sizeOf)
{
    /// <summary>Errors within the first ratio are alike, and beyond the second clearly differ.</summary>
    public const double LikeErrors = 1.2,
        OtherErrors = 2;

    /// <summary>In mag. An error over the first is rougher than a missing one, and over the second useless.</summary>
    private const double UsualError = 0.2,
        UselessError = 3;

    public SourceCopies Copies => copies;

    /// <summary>The cells of a galaxy. Neither they nor their order depend on the order of the measurements.</summary>
    /// <param name="measurements">The galaxy's measurements.</param>
    /// <param name="roles">If given, receives the reason at the index of each that is left out.</param>
    public Cell[] CellsOf(IReadOnlyList<Measurement> measurements, MeasurementRole[]? roles = null)
    {
        List<CountedRow> rows = Candidates(measurements, roles);
        if (rows.Count < 2)
        {
            return rows is [CountedRow only] ? [new Cell([only])] : [];
        }

        rows.Sort(Compare);
        copies.RemoveOfSources(rows, roles);
        var cells = new List<Cell>();
        var kept = new List<CountedRow>();
        for (int start = 0, end; start < rows.Count; start = end)
        {
            CountedRow first = rows[start];
            for (end = start + 1; end < rows.Count && IsSameValue(first, rows[end]); end++) { }

            KeepOriginals(rows, start, end, kept, roles);
            if (end == rows.Count || rows[end].Label.FamilyKey != first.Label.FamilyKey)
            {
                cells.Add(new Cell([.. kept]));
                kept.Clear();
            }
        }

        return [.. cells];
    }

    /// <summary>The rows that count unless they repeat another source's.</summary>
    public List<CountedRow> Candidates(IReadOnlyList<Measurement> measurements, MeasurementRole[]? roles = null)
    {
        List<CountedRow> rows = Measured(measurements, roles);
        if (rows.Count > 1)
        {
            copies.RemoveOfCatalogs(rows, roles);
            SetAside(rows, row => row.Label.IsAverage, MeasurementRole.Average, roles);
        }

        return rows;
    }

    /// <summary>The rows that measure the galaxy, less those that have no method and may rest on the others.</summary>
    public List<CountedRow> Measured(IReadOnlyList<Measurement> measurements, MeasurementRole[]? roles = null)
    {
        var rows = new List<CountedRow>(measurements.Count);
        for (int index = 0; index < measurements.Count; index++)
        {
            var row = new CountedRow(index, measurements[index], methods.Label(measurements[index].Method));
            roles?[index] = row.Role;
            if (row.Role == MeasurementRole.Used)
            {
                rows.Add(row);
            }
        }

        if (rows.Exists(row => row.Error <= UselessError))
        {
            Remove(rows, row => row.Error > UselessError, MeasurementRole.TooRough, roles);
        }

        SetAside(rows, row => row.Label.IsUnlabelled, MeasurementRole.NoMethod, roles);
        return rows;
    }

    /// <summary>
    /// Removes the rows that may rest on another. A very rough one displaces none that is better, beside which it
    /// counts for too little to be counted twice.
    /// </summary>
    private static void SetAside(
        List<CountedRow> rows,
        Predicate<CountedRow> mayRepeat,
        MeasurementRole role,
        MeasurementRole[]? roles
    )
    {
        if (rows.Exists(mayRepeat))
        {
            Remove(rows, Displaced(rows, mayRepeat), role, roles);
        }
    }

    private static Predicate<CountedRow> Displaced(List<CountedRow> rows, Predicate<CountedRow> mayRepeat)
    {
        List<CountedRow> others = rows.FindAll(row => !mayRepeat(row) && !row.Label.IsAverage);
        return row => mayRepeat(row) && others.Exists(other => Displaces(other, row));

        static bool Displaces(CountedRow other, CountedRow row) =>
            !other.IsVeryRough || other.Error <= LikeErrors * row.Error;
    }

    private static void Remove(
        List<CountedRow> rows,
        Predicate<CountedRow> applies,
        MeasurementRole role,
        MeasurementRole[]? roles
    )
    {
        foreach (CountedRow row in roles is null ? [] : rows.FindAll(applies))
        {
            roles![row.Index] = role;
        }

        rows.RemoveAll(applies);
    }

    private static bool IsSameValue(CountedRow a, CountedRow b) =>
        a.Modulus == b.Modulus && a.Label.FamilyKey == b.Label.FamilyKey;

    private static double ErrorOrWorst(CountedRow row) => row.Error > 0 ? row.Error : double.MaxValue;

    /// <summary>
    /// Another paper's row, if its error is clearly different. One with none is most likely a compilation's copy of
    /// the best, unless that is rough and came no earlier.
    /// </summary>
    private static bool IsEqualByChance(CountedRow row, CountedRow best) =>
        row.Source.Reference != best.Source.Reference
        && (
            row.Error > 0
                ? row.Error > OtherErrors * best.Error
                : best.Error > UsualError && !row.IsCompiled && row.Year <= best.Year
        );

    /// <summary>
    /// Rows with one value come by rising error. Unless they are equal by chance they are one measurement, which keeps
    /// the largest of the errors that are like the best.
    /// </summary>
    private static void KeepOriginals(
        List<CountedRow> rows,
        int start,
        int end,
        List<CountedRow> kept,
        MeasurementRole[]? roles
    )
    {
        CountedRow best = rows[start];
        kept.Add(best);
        for (int i = start + 1; i < end; i++)
        {
            CountedRow row = rows[i];
            if (IsEqualByChance(row, best))
            {
                kept.Add(best = row);
                continue;
            }

            if (row.Error > kept[^1].Error && row.Error <= LikeErrors * best.Error)
            {
                (kept[^1], row) = (row, kept[^1]);
            }

            roles?[row.Index] = MeasurementRole.Copy;
        }
    }

    private int Compare(CountedRow a, CountedRow b) =>
        string.CompareOrdinal(a.Label.FamilyKey, b.Label.FamilyKey) is not 0 and int byFamily ? byFamily
        : a.Modulus != b.Modulus ? a.Modulus.CompareTo(b.Modulus)
        : a.Error != b.Error ? ErrorOrWorst(a).CompareTo(ErrorOrWorst(b))
        : OriginalFirst(a, b);

    /// <summary>The original is the one to keep, since its source's zero point is the one that applies.</summary>
    private int OriginalFirst(CountedRow a, CountedRow b) =>
        a.Year != b.Year ? a.Year.CompareTo(b.Year)
        : a.IsCompiled != b.IsCompiled ? a.IsCompiled.CompareTo(b.IsCompiled)
        : a.Source == b.Source ? a.Index.CompareTo(b.Index)
        : sizeOf(b.Source).CompareTo(sizeOf(a.Source)) is not 0 and int bySize ? bySize
        : SourceKey.Compare(a.Source, b.Source);
}
