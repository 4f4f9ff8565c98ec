using Galdist.Consensus.Repeats;
using Galdist.Support;
using MathNet.Numerics.Statistics;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// The galaxies that have several measurements, as flat arrays. Everything is numbered in an order that does not
/// depend on the catalog's: galaxies by shape, families and sources by key, and a cell's rows by modulus. Each
/// group counts as one more galaxy, after the real ones.
/// </summary>
internal sealed class FitData
{
    public const int LeastGalaxiesOfSource = 10;

    /// <summary>With fewer galaxies that have two families, the built-in model knows more than a fit would.</summary>
    public const int LeastShared = 30;

    public FitData(
        IReadOnlyList<Galaxy> galaxies,
        RepeatedData repeats,
        bool zeroPoints,
        bool useGroups,
        int threads,
        CancellationToken cancellationToken
    )
    {
        (Methods, Copies, HasZeroPoints) = (repeats.Methods, repeats.Copies, zeroPoints);

        // Most of a large catalog has one row and can be in no group. That is tallied in passing, and not kept.
        bool MayBeFitted(Galaxy one) => one.Rows.Length > 1 || (useGroups && one.Facts.Velocity is not null);
        Cell[] CellsOf(Galaxy one) => repeats.Rules.CellsOf(one.Measurements);
        Galaxy[] kept = [.. galaxies.Where(MayBeFitted)];
        (Cell[][] all, FitTally tally) = ParallelWork.Both(
            threads,
            () => Array.ConvertAll(kept, CellsOf),
            () => new FitTally().Add(galaxies.Where(one => !MayBeFitted(one)).Select(CellsOf))
        );
        cancellationToken.ThrowIfCancellationRequested();
        (Families, List<FitGalaxy> several) = ParallelWork.Both(
            threads,
            () => tally.Add(all).Families(),
            () => WithSeveralRows(kept, all)
        );
        SharedGalaxies = all.Count(cells => cells.Length > 1);
        FitGalaxy[] groups =
            useGroups && SharedGalaxies >= LeastShared ? FitGroups.Of(kept, all, Families, cancellationToken) : [];
        HashSet<Cell> grouped = [.. groups.SelectMany(group => group.Cells)];
        FitGalaxy[] fitted = [.. several.Where(one => !grouped.Contains(one.Cells[0])), .. groups];
        tally.CountInFit(fitted.SelectMany(one => one.Cells));
        var familyNumbers = Enumerable.Range(0, Families.Length).ToDictionary(number => Families[number].Key);
        Dictionary<SourceKey, int> sourceNumbers = zeroPoints ? NumberSources(tally.Sources, familyNumbers) : [];
        (Rows, Cells, FirstCell) = Flatten(fitted, familyNumbers, sourceNumbers);
        GroupCount = groups.Length;
        Layout = new FitLayout(this);
    }

    public MethodFamilies Methods { get; }

    public SourceCopies Copies { get; }

    public bool HasZeroPoints { get; }

    public FitFamily[] Families { get; }

    public List<FitSource> Sources { get; } = [];

    public FitRow[] Rows { get; }

    public FitCell[] Cells { get; }

    /// <summary>Each galaxy's first cell, and then the number of cells.</summary>
    public int[] FirstCell { get; }

    public FitLayout Layout { get; }

    public int GalaxyCount => FirstCell.Length - 1;

    public int GroupCount { get; }

    public int FirstGroup => GalaxyCount - GroupCount;

    /// <summary>The galaxies that have two or more families.</summary>
    public int SharedGalaxies { get; }

    /// <summary>Brings like galaxies together, so that the processor foresees the loops over their rows.</summary>
    private static int ByShape(FitGalaxy a, FitGalaxy b)
    {
        int order = a.Cells.Length.CompareTo(b.Cells.Length);
        for (int i = 0; order == 0 && i < a.Cells.Length; i++)
        {
            order = string.CompareOrdinal(a.Cells[i].Label.FamilyKey, b.Cells[i].Label.FamilyKey);
            order = order != 0 ? order : a.Cells[i].Rows.Length.CompareTo(b.Cells[i].Rows.Length);
        }

        return order != 0 ? order : string.CompareOrdinal(a.Name, b.Name);
    }

    private static List<FitGalaxy> WithSeveralRows(Galaxy[] galaxies, Cell[][] cells)
    {
        List<FitGalaxy> fitted =
        [
            .. from i in Enumerable.Range(0, cells.Length)
            where cells[i] is [_, _, ..] or [{ Rows.Length: > 1 }]
            select new FitGalaxy(galaxies[i].Name, cells[i]),
        ];
        fitted.Sort(ByShape);
        return fitted;
    }

    /// <summary>
    /// A source's galaxies count even if they are not in the fit. A survey of new galaxies has a zero point like any
    /// other, and stage 2 must know how uncertain it is.
    /// </summary>
    private Dictionary<SourceKey, int> NumberSources(
        IEnumerable<FitTally.Source> tallies,
        Dictionary<string, int> familyNumbers
    )
    {
        var numbers = new Dictionary<SourceKey, int>();
        IEnumerable<FitTally.Source> large = tallies
            .GroupBy(tally => tally.Family)
            .Where(family => family.Count() > 1)
            .SelectMany(family => family)
            .Where(tally => tally.Galaxies >= LeastGalaxiesOfSource)
            .OrderBy(tally => familyNumbers[tally.Family])
            .ThenByDescending(tally => tally.Rows)
            .ThenBy(tally => tally.First.Source, Comparer<SourceKey>.Create(SourceKey.Compare));
        foreach (FitTally.Source tally in large)
        {
            numbers[tally.First.Source] = Sources.Count;
            Families[familyNumbers[tally.Family]].Sources.Add(Sources.Count);
            Sources.Add(new FitSource(tally.First.Measurement, tally.Galaxies, tally.Rows));
        }

        return numbers;
    }

    private (FitRow[], FitCell[], int[]) Flatten(
        FitGalaxy[] galaxies,
        Dictionary<string, int> familyNumbers,
        Dictionary<SourceKey, int> sourceNumbers
    )
    {
        var rows = new List<FitRow>(galaxies.Sum(galaxy => galaxy.Cells.Sum(cell => cell.Rows.Length)));
        var cells = new List<FitCell>();
        int[] firstCell = new int[galaxies.Length + 1];
        for (int number = 0; number < galaxies.Length; number++)
        {
            (_, Cell[] galaxy, double depth) = galaxies[number];
            double median = galaxy.SelectMany(cell => cell.Rows).Select(row => row.Modulus).Median();
            foreach (Cell cell in galaxy)
            {
                int family = familyNumbers[cell.Label.FamilyKey],
                    start = rows.Count;
                double floor = Families[family].ErrorFloor;
                foreach (CountedRow row in cell.Rows)
                {
                    int source = sourceNumbers.GetValueOrDefault(row.Source, -1);
                    rows.Add(new(row.Modulus - median, row.ErrorAbove(floor), source));
                }

                Families[family].Cells.Add(cells.Count);
                Families[family].Rows += cell.Rows.Length;
                cells.Add(
                    new(number, family, start, rows.Count, cell.TypicalError(floor), galaxy.Length > 1)
                    {
                        Depth = depth,
                    }
                );
            }

            firstCell[number + 1] = cells.Count;
        }

        return ([.. rows], [.. cells], firstCell);
    }
}
