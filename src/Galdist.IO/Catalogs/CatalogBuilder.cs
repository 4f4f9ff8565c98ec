using System.Runtime.InteropServices;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>
/// Gathers measurements into galaxies, in order of first appearance, and keeps the count of what was left out.
/// </summary>
/// <remarks>
/// Catalogs mostly keep a galaxy's rows together, so a galaxy is made as soon as its first run of rows ends. Only the
/// measurements that come later are held until the end.
/// </remarks>
internal sealed class CatalogBuilder(TableReader table, FactReader facts, string? assumedMethod)
{
    // Sized at once, since growing them starts full collections while the heap is full of names.
    private readonly List<Galaxy> galaxies = new(table.LikelyRows);
    private readonly GalaxyIndex index = new(table.LikelyRows);

    private readonly List<Measurement> run = [];
    private readonly Dictionary<int, List<(Measurement Measurement, bool MayBeRepeat)>> later = [];
    private readonly Dictionary<string, string> leftOut = [];
    private readonly Dictionary<string, Galaxy> withoutMeasurement = [];
    private readonly FactConflicts conflicts = new();
    private readonly int[] omitted = new int[Enum.GetValues<Omission>().Length];
    private (string? SecondKey, GalaxyFacts Facts) opened = (null, GalaxyFacts.None);
    private int current,
        added;
    private bool hasAssumed;

    public int Bad { get; set; }

    /// <summary>Counts a measurement that is left out, and notes its galaxy in case that has no other.</summary>
    public void Omit(Omission why, int nameColumn)
    {
        omitted[(int)why]++;
        if (nameColumn >= 0 && table[nameColumn] is var name && !Cells.IsNoName(name))
        {
            leftOut
                .GetAlternateLookup<ReadOnlySpan<char>>()
                .TryAdd(
                    name,
                    why switch
                    {
                        Omission.HasRedshift =>
                            "its rows have a redshift, which makes their moduli luminosity distances",
                        Omission.Excluded => "its catalog rejects its rows",
                        Omission.Limit => "it has only a limit",
                        _ => "it has no modulus",
                    }
                );
        }
    }

    /// <summary>Keeps the facts of a row that gives no measurement.</summary>
    public void KeepFacts(int nameColumn, int secondKeyColumn = -1)
    {
        GalaxyFacts row = nameColumn < 0 || Cells.IsNoName(table[nameColumn]) ? GalaxyFacts.None : facts.Read();
        if (row == GalaxyFacts.None)
        {
            return;
        }

        string name = table[nameColumn].ToString();
        withoutMeasurement[name] = withoutMeasurement.TryGetValue(name, out Galaxy? known)
            ? United(known, row)
            : new Galaxy(secondKeyColumn < 0 ? [name] : [name, table[secondKeyColumn].ToString()], []) { Facts = row };
    }

    /// <summary>Turns to the current row's galaxy, which is added if it is new.</summary>
    public void Select(int nameColumn, int secondKeyColumn = -1, double? trueDistanceMpc = null)
    {
        ReadOnlySpan<char> name = table.Key(nameColumn, required: true);
        if (Cells.IsNoName(name))
        {
            throw table.CellError(nameColumn, "is not a name. Write the galaxy's name in every row.");
        }

        Select(name, secondKeyColumn, trueDistanceMpc);
    }

    /// <summary>Turns to the galaxy of some name.</summary>
    public void Select(ReadOnlySpan<char> name, int secondKeyColumn = -1, double? trueDistanceMpc = null)
    {
        ReadOnlySpan<char> secondKey = secondKeyColumn < 0 ? [] : table.Key(secondKeyColumn, required: false);
        int known = index.Count;
        current = index.NumberOf(name);
        GalaxyFacts row = facts.Read();
        row = trueDistanceMpc is null ? row : row with { TrueDistanceMpc = trueDistanceMpc };
        if (current == known)
        {
            CloseRun(known);
            opened = (secondKeyColumn < 0 ? null : secondKey.ToString(), row);
        }
        else if (current == galaxies.Count)
        {
            opened.Facts = conflicts.Unite(index[current], opened.Facts, row);
        }
        else
        {
            galaxies[current] = United(galaxies[current], row);
        }
    }

    /// <summary>
    /// Adds to the selected galaxy. One that may be a repeat is dropped if the galaxy also has it as an original.
    /// </summary>
    public void Add(Measurement measurement, bool mayBeRepeat = false)
    {
        added++;
        if (measurement.Method is null && assumedMethod is not null)
        {
            (measurement, hasAssumed) = (measurement with { Method = assumedMethod }, true);
        }

        if (current == galaxies.Count && !mayBeRepeat)
        {
            run.Add(measurement);
        }
        else
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(later, current, out _) ??= []).Add((measurement, mayBeRepeat));
        }
    }

    public Catalog Build(CatalogSource source, string[] keyColumns)
    {
        CloseRun(index.Count);
        foreach ((int number, List<(Measurement, bool)> rest) in later)
        {
            galaxies[number] = Joined(galaxies[number], rest);
        }

        foreach (Galaxy rest in withoutMeasurement.Values.Where(rest => index.Contains(rest.Name)))
        {
            int number = index.NumberOf(rest.Name);
            galaxies[number] = United(galaxies[number], rest.Facts);
        }

        int kept = 0,
            used = 0;
        foreach (Galaxy galaxy in galaxies)
        {
            (kept, used) = (kept + galaxy.Measurements.Count, used + galaxy.MeasurementCount);
        }

        var rows = new RowCounts
        {
            Used = used,
            NoError = kept - used,
            Repeat = added - kept,
            HasRedshift = omitted[(int)Omission.HasRedshift],
            Excluded = omitted[(int)Omission.Excluded],
            Empty = omitted[(int)Omission.Empty],
            Limit = omitted[(int)Omission.Limit],
            Bad = Bad,
        };
        facts.Finish();
        foreach (string name in leftOut.Keys.Where(index.Contains))
        {
            leftOut.Remove(name);
        }

        List<string> warnings =
        [
            .. table.Warnings,
            .. index.Warnings(),
            .. conflicts.Warnings(),
            .. RepeatedRows.Warnings(galaxies),
            .. SecondOpinion.OfVelocities(table.FileName, galaxies),
        ];
        if (galaxies.Count == 0)
        {
            warnings.Add($"{table.FileName} gives no galaxy, since no row has a measurement to keep. {rows}.");
        }

        return rows.Total == 0
            ? throw table.FileError("it has a header, but no rows.")
            : new Catalog(galaxies, keyColumns)
            {
                Unmeasured =
                [
                    .. withoutMeasurement.Values.Where(one =>
                        one.Facts.Velocity is not null && !index.Contains(one.Name)
                    ),
                ],
                Source = source with
                {
                    Columns = source.Columns is { } columns ? Completed(columns) : null,
                    Rows = rows,
                    Warnings = table.WithoutFolder(warnings),
                    LeftOut = leftOut,
                    FileName = Path.GetFileName(table.FileName),
                },
            };
    }

    private static Galaxy Joined(Galaxy galaxy, List<(Measurement Measurement, bool MayBeRepeat)> rest)
    {
        HashSet<Measurement> originals =
        [
            .. galaxy.Measurements.Select(Unflagged),
            .. rest.Where(row => !row.MayBeRepeat).Select(row => Unflagged(row.Measurement)),
        ];
        IEnumerable<Measurement> kept = rest.Where(row =>
                !row.MayBeRepeat || !originals.Contains(Unflagged(row.Measurement))
            )
            .Select(row => row.Measurement);
        return galaxy.With(galaxy.Measurements.Concat(kept));

        // A repeat may have another exclusion code than its original.
        static Measurement Unflagged(Measurement measurement) => measurement with { Flags = MeasurementFlags.None };
    }

    private ColumnMapping Completed(ColumnMapping columns) =>
        columns with
        {
            Facts = facts.Describe(),
            Measurements =
            [
                .. columns.Measurements.Select(one =>
                    hasAssumed ? one with { ImpliedMethod = one.ImpliedMethod ?? assumedMethod } : one
                ),
            ],
        };

    private Galaxy United(Galaxy galaxy, GalaxyFacts more) =>
        conflicts.Unite(galaxy.Name, galaxy.Facts, more) is var both && both != galaxy.Facts
            ? galaxy.With(both)
            : galaxy;

    /// <summary>Makes the last of the galaxies seen so far, if there is one.</summary>
    private void CloseRun(int seen)
    {
        if (seen > 0)
        {
            string name = index[seen - 1];
            galaxies.Add(
                new Galaxy(opened.SecondKey is null ? [name] : [name, opened.SecondKey], run) { Facts = opened.Facts }
            );
            run.Clear();
        }
    }
}
