using System.Runtime.InteropServices;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>
/// Gathers measurements into galaxies, in order of first appearance, and keeps the count of what was left out.
/// </summary>
/// <remarks>
/// Catalogs mostly keep a galaxy's rows together, so each run of rows with one name and the same facts is made a galaxy
/// as soon as it ends. The few that have the same name are joined at the end, where their facts are compared.
/// </remarks>
internal sealed class CatalogBuilder(TableReader table, FactReader facts, string? assumedMethod)
{
    private readonly GalaxyIndex index = new(table.LikelyRows);
    private readonly List<Measurement> run = [];
    private readonly Dictionary<string, List<Measurement>> repeats = [];
    private readonly Dictionary<string, Galaxy> withoutMeasurement = [];
    private readonly FactConflicts conflicts = new();
    private readonly OmittedRows omitted = new();
    private (string? Name, string? SecondKey, GalaxyFacts Facts) opened = (null, null, GalaxyFacts.None);
    private int added;
    private bool hasAssumed;

    public int Bad { get; set; }

    /// <summary>Counts a measurement that is left out, and notes its galaxy in case that has no other.</summary>
    public void Omit(Omission why, int nameColumn) =>
        omitted.Add(why, nameColumn < 0 || table[nameColumn].SequenceEqual(opened.Name) ? [] : table[nameColumn]);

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
        GalaxyFacts row = facts.Read();
        row = trueDistanceMpc is null ? row : row with { TrueDistanceMpc = trueDistanceMpc };
        if (opened.Name is null || !name.SequenceEqual(opened.Name) || row != opened.Facts)
        {
            CloseRun();
            opened = (name.ToString(), secondKeyColumn < 0 ? null : secondKey.ToString(), row);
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

        if (mayBeRepeat)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(repeats, opened.Name!, out _) ??= []).Add(measurement);
        }
        else
        {
            run.Add(measurement);
        }
    }

    public Catalog Build(CatalogSource source, string[] keyColumns)
    {
        List<Galaxy> galaxies = Galaxies();
        (int kept, int used) = (0, 0);
        foreach (Galaxy galaxy in galaxies)
        {
            (kept, used) = (kept + galaxy.Rows.Length, used + galaxy.MeasurementCount);
        }

        RowCounts rows = omitted.Counts with { Used = used, NoError = kept - used, Repeat = added - kept, Bad = Bad };
        facts.Finish();
        List<string> warnings =
        [
            .. table.Warnings,
            .. index.Warnings(),
            .. conflicts.Warnings(),
            .. RepeatedRows.Warnings(galaxies),
            .. facts.HasVelocities ? SecondOpinion.OfVelocities(table.FileName, galaxies) : [],
        ];
        if (galaxies.Count == 0)
        {
            warnings.Add($"{table.FileName} gives no galaxy, since no row has a measurement to keep. {rows}.");
        }

        return rows.Total == 0
            ? throw table.FileError("it has a header, but no rows.")
            : new Catalog(keyColumns, galaxies)
            {
                Unmeasured =
                [
                    .. withoutMeasurement.Values.Where(one =>
                        one.Facts.Velocity is not null && index.Find(one.Name) is null
                    ),
                ],
                Source = source with
                {
                    Columns = source.Columns is { } columns ? Completed(columns) : null,
                    Rows = rows,
                    Warnings = table.WithoutFolder(warnings),
                    LeftOut = omitted.Reasons(name => index.Find(name) is not null),
                    FileName = Path.GetFileName(table.FileName),
                },
            };
    }

    private static Galaxy WithOrphans(Galaxy galaxy, List<Measurement> repeats)
    {
        HashSet<Measurement> originals = [.. galaxy.Measurements.Select(Unflagged)];
        return galaxy.With(galaxy.Measurements.Concat(repeats.Where(row => !originals.Contains(Unflagged(row)))));

        // A repeat may have another exclusion code than its original.
        static Measurement Unflagged(Measurement measurement) => measurement with { Flags = MeasurementFlags.None };
    }

    private List<Galaxy> Galaxies()
    {
        CloseRun();
        List<Galaxy> galaxies = index.Join((first, later) =>
            later
                .Aggregate(first, (galaxy, more) => United(galaxy, more.Facts))
                .With(later.Prepend(first).SelectMany(galaxy => galaxy.Measurements))
        );
        foreach ((string name, List<Measurement> rows) in repeats)
        {
            int number = index.Find(name)!.Value;
            galaxies[number] = WithOrphans(galaxies[number], rows);
        }

        foreach (Galaxy rest in withoutMeasurement.Values)
        {
            if (index.Find(rest.Name) is int number)
            {
                galaxies[number] = United(galaxies[number], rest.Facts);
            }
        }

        return galaxies;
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

    private void CloseRun()
    {
        if (opened is (string name, var secondKey, var known))
        {
            index.Add(new Galaxy(name, secondKey is null ? null : [name, secondKey], [.. run]) { Facts = known });
            run.Clear();
        }
    }
}
