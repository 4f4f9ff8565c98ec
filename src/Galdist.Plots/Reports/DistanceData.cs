using System.Text;
using System.Text.Json;
using Galdist.Consensus;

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
        CancellationToken cancellationToken
    )
    {
        methods = model.MethodFamilies;
        int[] listed =
        [
            .. Enumerable
                .Range(0, table.Rows.Count)
                .OrderByDescending(i => (table.Rows[i].IsInTension, table.Rows[i].MeasurementCount))
                .Take(MostListed),
        ];
        int measurements = 0;
        HashSet<int> detailed =
        [
            .. listed
                .Take(MostDetailed)
                .TakeWhile(i => (measurements += catalog.Galaxies[i].Measurements.Count) <= MostMeasurements),
        ];
        (ListedCount, DetailedCount) = (listed.Length, detailed.Count);

        // The default encoder escapes <, > and &, so no name can end the script element.
        using var stream = new MemoryStream();
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteStartArray("galaxies");
        foreach (int index in listed.Order())
        {
            cancellationToken.ThrowIfCancellationRequested();
            json.WriteStartArray();
            WriteRow(json, table.Rows[index], table.KeyColumns);
            if (detailed.Contains(index))
            {
                Galaxy galaxy = catalog.Galaxies[index];
                WriteDetail(json, galaxy, table.Rows[index].Distance is null ? null : model.Estimate(galaxy));
            }

            json.WriteEndArray();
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

    /// <summary>The galaxies that have a row.</summary>
    public int ListedCount { get; }

    /// <summary>Those that also have their measurements and posterior.</summary>
    public int DetailedCount { get; }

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

    /// <summary>The two ends, then evenly spaced densities in percent of the highest.</summary>
    private static double[] CurveOf(ConsensusEstimate estimate)
    {
        ConsensusDistance distance = estimate.Distance;
        double low = distance.Modulus02 - 1.5 * distance.Error,
            high = distance.Modulus98 + 1.5 * distance.Error;
        double[] heights =
        [
            .. Enumerable
                .Range(0, CurvePoints)
                .Select(i => estimate.Density(low + (high - low) * i / (CurvePoints - 1))),
        ];
        double peak = heights.Max();
        return [low, high, .. heights.Select(height => Math.Round(100 * height / peak))];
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
        WriteNumbers(
            json,
            row.Distance is ConsensusDistance d ? [d.Modulus02, d.Modulus16, d.Modulus, d.Modulus84, d.Modulus98] : []
        );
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
        WriteNumbers(json, estimate is null ? [] : CurveOf(estimate));
    }

    private int IndexOf(string? text)
    {
        text ??= "not named";
        texts.TryAdd(text, texts.Count);
        return texts[text];
    }
}
