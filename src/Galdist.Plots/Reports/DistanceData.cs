using System.Text;
using System.Text.Json;
using Galdist.Consensus;
using Galdist.Flow;

namespace Galdist.Plots.Reports;

/// <summary>
/// The galaxies as JSON for report.js. Rows are arrays, and repeated texts are indices, to save space.
/// </summary>
internal sealed class DistanceData
{
    private const int MostListed = 40_000,
        MostDetailed = 8_000,
        MostMeasurements = 60_000,
        CurvePoints = 41;

    private readonly OrderedDictionary<string, int> texts = [];
    private readonly MethodFamilies methods;

    public DistanceData(
        Catalog catalog,
        ConsensusModel model,
        ConsensusTable table,
        (FlowModel Model, FlowTable Table)? flow,
        CancellationToken cancellationToken
    )
    {
        methods = model.MethodFamilies;

        // The flow's table has the same rows, and then those of the unmeasured galaxies.
        Galaxy[] galaxies = [.. catalog.Galaxies, .. flow is null ? [] : catalog.Unmeasured];
        ConsensusRow[] rows = [.. table.Rows, .. galaxies.Skip(table.Rows.Count).Select(Unmeasured)];
        int[] listed =
        [
            .. Enumerable
                .Range(0, rows.Length)
                .OrderByDescending(i => (rows[i].IsInTension, rows[i].MeasurementCount))
                .Take(MostListed),
        ];
        int measurements = 0;
        HashSet<int> detailed =
        [
            .. listed
                .Take(MostDetailed)
                .TakeWhile(i => (measurements += galaxies[i].Measurements.Count) <= MostMeasurements),
        ];
        (Count, ListedCount, DetailedCount) = (rows.Length, listed.Length, detailed.Count);

        // The default encoder escapes <, > and &, so no name can end the script element.
        using var stream = new MemoryStream();
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteStartArray("galaxies");
        foreach (int index in listed.Order())
        {
            cancellationToken.ThrowIfCancellationRequested();
            json.WriteStartArray();
            WriteRow(json, rows[index], table.KeyColumns);
            if (detailed.Contains(index))
            {
                Galaxy galaxy = galaxies[index];
                WriteDetail(json, galaxy, rows[index].Distance is null ? null : model.Estimate(galaxy));
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteStartArray("best");
        if (flow is var (flowModel, best))
        {
            foreach (int index in listed.Order())
            {
                cancellationToken.ThrowIfCancellationRequested();
                bool hasCurves = detailed.Contains(index) && best.Rows[index].Redshift is not null;
                WriteBest(json, best.Rows[index], hasCurves ? flowModel.Estimate(galaxies[index]) : null);
            }
        }

        json.WriteEndArray();
        json.WritePropertyName("keyColumns");
        WriteTexts(json, table.KeyColumns);
        json.WritePropertyName("texts");
        WriteTexts(json, texts.Keys);
        json.WriteEndObject();
        json.Flush();
        Json = Encoding.UTF8.GetString(stream.ToArray());
    }

    public string Json { get; }

    /// <summary>The galaxies that could have a row.</summary>
    public int Count { get; }

    /// <summary>The galaxies that have a row.</summary>
    public int ListedCount { get; }

    /// <summary>Those that also have their measurements and posterior.</summary>
    public int DetailedCount { get; }

    private static ConsensusRow Unmeasured(Galaxy galaxy) =>
        new()
        {
            Keys = galaxy.Keys,
            MeasurementCount = 0,
            FamilyCount = 0,
            Distance = null,
            Flags = ConsensusFlags.NoDistance,
            Facts = galaxy.Facts,
        };

    private static void WriteModuli(Utf8JsonWriter json, ConsensusDistance? distance) =>
        WriteNumbers(json, distance is { } d ? [d.Modulus02, d.Modulus16, d.Modulus, d.Modulus84, d.Modulus98] : []);

    private static void WriteTexts(Utf8JsonWriter json, IEnumerable<string> values)
    {
        json.WriteStartArray();
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    private static void WriteNumbers(Utf8JsonWriter json, params ReadOnlySpan<double> values)
    {
        json.WriteStartArray();
        foreach (double value in values)
        {
            if (double.IsFinite(value))
            {
                json.WriteNumberValue(Math.Round(value, 5));
            }
            else
            {
                json.WriteNullValue();
            }
        }

        json.WriteEndArray();
    }

    /// <summary>All that the library would find a galaxy by, such as M31, so that the page needs no rules.</summary>
    private static IEnumerable<string> SearchKeys(ConsensusRow row, IReadOnlyList<string> keyColumns) =>
        GalaxyNames
            .InKeys(row.Keys, keyColumns)
            .Concat(row.Facts.AllNames)
            .SelectMany(name => GalaxyNames.Spellings(name).Append(GalaxyNames.Plain(name)))
            .Except(row.Keys.Select(GalaxyNames.Plain));

    /// <summary>For each, the ends that all share, then evenly spaced densities in percent of the highest.</summary>
    private static double[][] CurvesOf(params ModulusDistribution[] curves)
    {
        ConsensusDistance first = curves[0].Distance;
        double low = Math.Min(first.Modulus02 - 1.5 * first.Error, curves.Min(curve => curve.Distance.Modulus16)),
            high = Math.Max(first.Modulus98 + 1.5 * first.Error, curves.Max(curve => curve.Distance.Modulus84));

        // The parts widen the range, in which a narrow peak then needs more points.
        double[] grid =
            MathNet.Numerics.Generate.LinearSpaced(curves.Length > 1 ? 2 * CurvePoints : CurvePoints, low, high);
        double[][] heights = Array.ConvertAll(curves, curve => Array.ConvertAll(grid, curve.Density));
        double peak = heights.Max(curve => curve.Max());
        return [.. heights.Select(
            double[] (curve) => [low, high, .. curve.Select(height => Math.Round(100 * height / peak))]
        )];
    }

    private void WriteRow(Utf8JsonWriter json, ConsensusRow row, IReadOnlyList<string> keyColumns)
    {
        WriteTexts(json, row.Keys);
        WriteTexts(json, SearchKeys(row, keyColumns));
        WriteNumbers(
            json,
            row.Position?.RaDegrees ?? double.NaN,
            row.Position?.DecDegrees ?? double.NaN,
            row.Facts.CmbVelocity ?? double.NaN
        );
        json.WriteStringValue(row.Facts == GalaxyFacts.None ? "" : row.Facts.ToString());
        json.WriteNumberValue(row.MeasurementCount);
        json.WriteNumberValue(row.FamilyCount);
        json.WriteNumberValue(IndexOf(FlagText.Words(row.Flags)));
        WriteModuli(json, row.Distance);
    }

    private void WriteBest(Utf8JsonWriter json, FlowRow row, FlowEstimate? estimate)
    {
        json.WriteStartArray();
        json.WriteNumberValue(IndexOf(FlagText.Words(row.Flags)));
        WriteModuli(json, row.Distance);
        foreach (
            double[] curve in estimate is { Direct: { } direct, Redshift: { } redshift }
                ? CurvesOf(estimate, direct, redshift)
            : estimate is null ? []
            : CurvesOf(estimate)
        )
        {
            WriteNumbers(json, curve);
        }

        json.WriteEndArray();
    }

    private void WriteDetail(Utf8JsonWriter json, Galaxy galaxy, ConsensusEstimate? estimate)
    {
        json.WriteStartArray();
        foreach ((int i, Measurement measurement) in galaxy.Measurements.Index())
        {
            MeasurementRole role = estimate?.Measurements[i].Role ?? methods.RoleOf(measurement);
            WriteNumbers(
                json,
                IndexOf(measurement.Method),
                IndexOf(measurement.Reference),
                IndexOf(RoleText.Of(role)),
                measurement.Modulus,
                measurement.Error ?? double.NaN,
                estimate?.Measurements[i].CorrectedModulus ?? double.NaN
            );
        }

        json.WriteEndArray();
        WriteNumbers(json, estimate is null ? [] : CurvesOf(estimate)[0]);
    }

    private int IndexOf(string? text)
    {
        text ??= "not named";
        texts.TryAdd(text, texts.Count);
        return texts[text];
    }
}
