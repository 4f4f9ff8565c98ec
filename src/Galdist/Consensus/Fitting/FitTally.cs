using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;

namespace Galdist.Consensus.Fitting;

/// <summary>The families and the sources of a whole catalog, with what each quotes and how large it is.</summary>
internal sealed class FitTally
{
    /// <summary>A family's errors are floored at this quantile of them, if it quotes enough to show one.</summary>
    private const double FloorQuantile = 0.05;

    private readonly Dictionary<string, Family> families = [];
    private readonly Dictionary<SourceKey, Source> sources = [];

    public IEnumerable<Source> Sources => sources.Values;

    /// <summary>Adds the cells of some galaxies, and returns itself.</summary>
    public FitTally Add(IEnumerable<Cell[]> galaxies)
    {
        foreach (Cell[] cells in galaxies)
        {
            foreach (Cell cell in cells)
            {
                Add(cell);
            }
        }

        return this;
    }

    /// <summary>Notes which of the cells that were added enter the fit.</summary>
    public void CountInFit(IEnumerable<Cell> cells)
    {
        foreach (CountedRow row in cells.SelectMany(cell => cell.Rows))
        {
            sources[row.Source].Rows++;
        }
    }

    /// <summary>In the order of their keys.</summary>
    public FitFamily[] Families() =>
        [.. families.Keys.Order(StringComparer.Ordinal).Select(key => families[key].Fit())];

    private void Add(Cell cell)
    {
        (_, string name, string key, _) = cell.Label;
        if (!families.TryGetValue(key, out Family? family) || string.CompareOrdinal(name, family.Label.Family) < 0)
        {
            families[key] = family = new(cell.Label, family?.Errors ?? []);
        }

        foreach (CountedRow row in cell.Rows)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(sources, row.Source, out _) ??= new(row)).Add(cell);
            if (row.Error > 0)
            {
                family.Errors.Add(row.Error);
            }
        }
    }

    private sealed record Family(MethodLabel Label, List<double> Errors)
    {
        public FitFamily Fit() =>
            new(
                Label.FamilyKey,
                Label.Family,
                Cell.MedianOrZero(Errors),
                Errors.Count * FloorQuantile >= 1 ? Errors.Quantile(FloorQuantile) : BuiltInModel.FloorOf(Label)
            );
    }

    public sealed class Source(CountedRow first)
    {
        private Cell? last;

        public string Family => first.Label.FamilyKey;

        public CountedRow First => first;

        public int Galaxies { get; private set; }

        /// <summary>Its rows in the fit.</summary>
        public int Rows { get; set; }

        public void Add(Cell cell)
        {
            Galaxies += cell == last ? 0 : 1;
            last = cell;
        }
    }
}
