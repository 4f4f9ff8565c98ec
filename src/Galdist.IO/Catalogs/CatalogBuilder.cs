using System.Runtime.InteropServices;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>Gathers measurements into galaxies, in order of first appearance, and keeps the count of what was left out.</summary>
internal sealed class CatalogBuilder(TableReader table)
{
    // The galaxies' measurements share one list, each pointing back to the one before: a list each would double the memory.
    private readonly List<Entry> entries = new(table.LikelyRows);
    private readonly List<Pending> galaxies = [];
    private readonly GalaxyIndex index = new();

    public int HasRedshift { get; set; }

    public int Excluded { get; set; }

    public int Empty { get; set; }

    public int Bad { get; set; }

    /// <summary>The number of the current row's galaxy, which is added if it is new.</summary>
    public int GalaxyAt(int nameColumn, int secondKeyColumn = -1, double? trueDistanceMpc = null)
    {
        ReadOnlySpan<char> name = table.Key(nameColumn, required: true);
        ReadOnlySpan<char> secondKey = secondKeyColumn < 0 ? [] : table.Key(secondKeyColumn, required: false);
        int galaxy = index.NumberOf(name);
        if (galaxy == galaxies.Count)
        {
            galaxies.Add(new Pending { SecondKey = secondKey.ToString(), TrueDistanceMpc = trueDistanceMpc ?? 0, Last = -1 });
        }

        return galaxy;
    }

    /// <summary>Adds a measurement. One that may be a repeat is dropped if the galaxy also has it as an original.</summary>
    public void Add(int galaxy, Measurement measurement, bool mayBeRepeat = false)
    {
        ref Pending pending = ref CollectionsMarshal.AsSpan(galaxies)[galaxy];
        entries.Add(new Entry(measurement, pending.Last, mayBeRepeat));
        pending.Last = entries.Count - 1;
        pending.MayHaveRepeats |= mayBeRepeat;
    }

    public Catalog Build(CatalogSource source, string[] keyColumns)
    {
        var built = new Galaxy[galaxies.Count];
        var measurements = new List<Measurement>();
        int kept = 0, used = 0;
        for (int number = 0; number < built.Length; number++)
        {
            Pending pending = galaxies[number];
            Collect(pending, measurements);
            double? truth = pending.TrueDistanceMpc > 0 ? pending.TrueDistanceMpc : null;
            built[number] = keyColumns.Length == 1
                ? new Galaxy(index[number], measurements) { TrueDistanceMpc = truth }
                : new Galaxy([index[number], pending.SecondKey], measurements) { TrueDistanceMpc = truth };
            kept += measurements.Count;
            used += built[number].MeasurementCount;
        }

        var rows = new RowCounts
        {
            Used = used,
            NoError = kept - used,
            Repeat = entries.Count - kept,
            HasRedshift = HasRedshift,
            Excluded = Excluded,
            Empty = Empty,
            Bad = Bad,
        };
        return rows.Total == 0
            ? throw table.FileError("it has a header, but no rows.")
            : new Catalog(built, keyColumns) { Source = source with { Rows = rows, Warnings = [.. table.Warnings, .. index.Warnings()] } };
    }

    private void Collect(Pending galaxy, List<Measurement> measurements)
    {
        HashSet<Measurement>? originals = galaxy.MayHaveRepeats ? [] : null;
        for (int at = galaxy.Last; originals is not null && at >= 0; at = entries[at].Previous)
        {
            if (!entries[at].MayBeRepeat)
            {
                originals.Add(entries[at].Measurement);
            }
        }

        measurements.Clear();
        for (int at = galaxy.Last; at >= 0; at = entries[at].Previous)
        {
            if (!entries[at].MayBeRepeat || !originals!.Contains(entries[at].Measurement))
            {
                measurements.Add(entries[at].Measurement);
            }
        }

        measurements.Reverse();
    }

    private readonly record struct Entry(Measurement Measurement, int Previous, bool MayBeRepeat);

    private struct Pending
    {
        public string SecondKey;
        public double TrueDistanceMpc;
        public int Last;
        public bool MayHaveRepeats;
    }
}
