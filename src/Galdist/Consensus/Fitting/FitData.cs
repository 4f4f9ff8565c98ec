using System.Runtime.InteropServices;
using Galdist.Consensus.Repeats;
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

    /// <summary>A family's errors are floored at this quantile of them, if it quotes enough to show one.</summary>
    private const double FloorQuantile = 0.05;

    /// <summary>With fewer galaxies that have two families, the built-in model knows more than a fit would.</summary>
    public const int LeastShared = 30;

    public FitData(
        IReadOnlyList<Galaxy> galaxies,
        RepeatedData repeats,
        bool zeroPoints,
        bool useGroups,
        CancellationToken cancellationToken
    )
    {
        (Methods, Copies, HasZeroPoints) = (repeats.Methods, repeats.Copies, zeroPoints);
        var present = new Dictionary<string, FamilyTally>();
        var tallies = new Dictionary<SourceKey, SourceTally>();
        var fitted = new List<FitGalaxy>();
        Cell[][] all = [.. galaxies.Select(galaxy => repeats.Rules.CellsOf(galaxy.Measurements))];
        SharedGalaxies = all.Count(cells => cells.Length > 1);
        FitGalaxy[] groups =
            useGroups && SharedGalaxies >= LeastShared ? FitGroups.Of(galaxies, all, cancellationToken) : [];
        HashSet<Cell> grouped = [.. groups.SelectMany(group => group.Cells)];
        foreach ((Galaxy galaxy, Cell[] cells) in galaxies.Zip(all))
        {
            bool isMember = cells is [Cell only] && grouped.Contains(only),
                isFitted = !isMember && cells is [_, _, ..] or [{ Rows.Length: > 1 }];
            foreach (Cell cell in cells)
            {
                Note(present, cell);
                Tally(tallies, cell, isFitted || isMember);
            }

            if (isFitted)
            {
                fitted.Add(new(galaxy.Name, cells));
            }
        }

        Families = [.. present.Keys.Order(StringComparer.Ordinal).Select(key => present[key].ToFamily())];
        var familyNumbers = Enumerable.Range(0, Families.Length).ToDictionary(number => Families[number].Key);
        fitted.Sort(ByShape);
        Dictionary<SourceKey, int> sourceNumbers = zeroPoints ? NumberSources(tallies.Values, familyNumbers) : [];
        (Rows, Cells, FirstCell) = Flatten([.. fitted, .. groups], familyNumbers, sourceNumbers);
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

    private static void Note(Dictionary<string, FamilyTally> present, Cell cell)
    {
        (_, string name, string key, _) = cell.Label;
        if (!present.TryGetValue(key, out var family) || string.CompareOrdinal(name, family.Label.Family) < 0)
        {
            present[key] = family = new(cell.Label, family?.Errors ?? []);
        }

        foreach (CountedRow row in cell.Rows)
        {
            if (row.Error > 0)
            {
                family.Errors.Add(row.Error);
            }
        }
    }

    private static void Tally(Dictionary<SourceKey, SourceTally> tallies, Cell cell, bool isFitted)
    {
        foreach (CountedRow row in cell.Rows)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(tallies, row.Source, out _) ??= new(row)).Add(cell, isFitted);
        }
    }

    /// <summary>
    /// A source's galaxies count even if they are not in the fit. A survey of new galaxies has a zero point like any
    /// other, and stage 2 must know how uncertain it is.
    /// </summary>
    private Dictionary<SourceKey, int> NumberSources(
        IEnumerable<SourceTally> tallies,
        Dictionary<string, int> familyNumbers
    )
    {
        var numbers = new Dictionary<SourceKey, int>();
        IEnumerable<SourceTally> large = tallies
            .GroupBy(tally => tally.Family)
            .Where(family => family.Count() > 1)
            .SelectMany(family => family)
            .Where(tally => tally.Galaxies >= LeastGalaxiesOfSource)
            .OrderBy(tally => familyNumbers[tally.Family])
            .ThenByDescending(tally => tally.Rows)
            .ThenBy(tally => tally.First.Source, Comparer<SourceKey>.Create(SourceKey.Compare));
        foreach (SourceTally tally in large)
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
        var rows = new List<FitRow>();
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
                Array.ForEach(cell.Rows, row => rows.Add(RowOf(row, floor)));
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

            FitRow RowOf(CountedRow row, double floor) =>
                new(row.Modulus - median, row.ErrorAbove(floor), sourceNumbers.GetValueOrDefault(row.Source, -1));
        }

        return ([.. rows], [.. cells], firstCell);
    }

    private sealed record FamilyTally(MethodLabel Label, List<double> Errors)
    {
        public FitFamily ToFamily() =>
            new(
                Label.FamilyKey,
                Label.Family,
                Cell.MedianOrZero(Errors),
                Errors.Count * FloorQuantile >= 1 ? Errors.Quantile(FloorQuantile) : BuiltInModel.FloorOf(Label)
            );
    }

    private sealed class SourceTally(CountedRow first)
    {
        private Cell? last;

        public string Family => first.Label.FamilyKey;

        public CountedRow First => first;

        public int Galaxies { get; private set; }

        /// <summary>Its rows in the fit.</summary>
        public int Rows { get; private set; }

        public void Add(Cell cell, bool isFitted)
        {
            Galaxies += cell == last ? 0 : 1;
            Rows += isFitted ? 1 : 0;
            last = cell;
        }
    }
}
