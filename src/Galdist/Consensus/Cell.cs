using MathNet.Numerics.Statistics;

namespace Galdist.Consensus;

/// <summary>A measurement that counts, and its place among those given.</summary>
internal sealed record CountedRow(int Index, Measurement Measurement, MethodLabel Label)
{
    public double Modulus => Measurement.Modulus;

    /// <summary>Zero where none is quoted.</summary>
    public double Error => Measurement.Error ?? 0;

    /// <summary>Why it can never count, whatever else its galaxy has; or else Used.</summary>
    public MeasurementRole Role =>
        Measurement.Flags.HasFlag(MeasurementFlags.Limit) ? MeasurementRole.Limit
        : Label.Kind == MethodKind.Indirect ? MeasurementRole.Indirect
        : MeasurementRole.Used;

    public bool IsCompiled => Measurement.Flags.HasFlag(MeasurementFlags.Compilation);

    /// <summary>An undated row comes after every dated one.</summary>
    public int Year => Measurement.Year ?? int.MaxValue;

    public SourceKey Source => SourceKey.Of(Label, Measurement);
}

/// <summary>The measurements that count of one galaxy by one family, by rising modulus.</summary>
internal sealed class Cell(CountedRow[] rows)
{
    public CountedRow[] Rows { get; } = rows;

    public MethodLabel Label => Rows[0].Label;

    /// <summary>The median quoted error, or zero if none is quoted.</summary>
    public double TypicalError { get; } =
        rows is [CountedRow only] ? only.Error : MedianOrZero(rows.Select(row => row.Error).Where(error => error > 0));

    /// <summary>
    /// Sorts a galaxy's measurements into cells, leaving out limits, indirect distances, averages and copies. Neither
    /// the cells nor their order depend on the order of the measurements.
    /// </summary>
    /// <param name="measurements">The galaxy's measurements.</param>
    /// <param name="families">The families.</param>
    /// <param name="sizeOf">How large a source is, which may decide between copies.</param>
    /// <param name="roles">If given, receives the reason at the index of each that is left out.</param>
    public static Cell[] Of(
        IReadOnlyList<Measurement> measurements,
        MethodFamilies families,
        Func<SourceKey, int> sizeOf,
        MeasurementRole[]? roles = null
    )
    {
        if (measurements.Count == 1 && RowAt(0) is { Role: MeasurementRole.Used } only)
        {
            return [new Cell([only])];
        }

        var rows = new List<CountedRow>(measurements.Count);
        for (int index = 0; index < measurements.Count; index++)
        {
            rows.Add(RowAt(index));
        }

        rows.RemoveAll(row => LeavesOut(row, row.Role != MeasurementRole.Used, row.Role));
        if (rows.Exists(row => !row.Label.IsAverage))
        {
            rows.RemoveAll(row => LeavesOut(row, row.Label.IsAverage, MeasurementRole.Average));
        }

        rows.Sort((a, b) => Compare(a, b, sizeOf));
        var cells = new List<Cell>();
        var kept = new List<CountedRow>();
        for (int i = 0; i < rows.Count; i++)
        {
            if (!LeavesOut(rows[i], kept.Count > 0 && kept[^1].Modulus == rows[i].Modulus, MeasurementRole.Copy))
            {
                kept.Add(rows[i]);
            }

            if (i + 1 == rows.Count || rows[i + 1].Label.FamilyKey != rows[i].Label.FamilyKey)
            {
                cells.Add(new Cell([.. kept]));
                kept.Clear();
            }
        }

        return [.. cells];

        CountedRow RowAt(int index) => new(index, measurements[index], families.Label(measurements[index].Method));

        bool LeavesOut(CountedRow row, bool applies, MeasurementRole reason)
        {
            if (applies && roles is not null)
            {
                roles[row.Index] = reason;
            }

            return applies;
        }
    }

    public static double MedianOrZero(IEnumerable<double> errors) =>
        errors.ToArray() is [_, ..] values ? ArrayStatistics.MedianInplace(values) : 0;

    /// <summary>Puts first, among rows of one family and modulus, the one that counts.</summary>
    private static int Compare(CountedRow a, CountedRow b, Func<SourceKey, int> sizeOf) =>
        string.CompareOrdinal(a.Label.FamilyKey, b.Label.FamilyKey) is not 0 and int byFamily ? byFamily
        : a.Modulus != b.Modulus ? a.Modulus.CompareTo(b.Modulus)
        : a.Error != b.Error ? b.Error.CompareTo(a.Error)
        : OriginalFirst(a, b, sizeOf);

    /// <summary>
    /// The original is the better one to keep, since its source's zero point is the one that applies.
    /// </summary>
    private static int OriginalFirst(CountedRow a, CountedRow b, Func<SourceKey, int> sizeOf) =>
        a.Year != b.Year ? a.Year.CompareTo(b.Year)
        : a.IsCompiled != b.IsCompiled ? a.IsCompiled.CompareTo(b.IsCompiled)
        : a.Source == b.Source ? a.Index.CompareTo(b.Index)
        : sizeOf(b.Source).CompareTo(sizeOf(a.Source)) is not 0 and int bySize ? bySize
        : SourceKey.Compare(a.Source, b.Source);
}
