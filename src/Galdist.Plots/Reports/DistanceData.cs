using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Galdist.Analysis;
using Galdist.Consensus;
using Galdist.Flow;
using Galdist.IO;

namespace Galdist.Plots.Reports;

/// <summary>
/// The galaxies as JSON for report.js. Rows are arrays, and repeated texts are indices, to save space.
/// </summary>
internal sealed class DistanceData
{
    private const int MostListed = 40_000;

    private readonly OrderedDictionary<string, int> texts = [];
    private readonly MethodFamilies methods;

    public DistanceData(AnalysisResult result, CancellationToken cancellationToken)
    {
        methods = result.ConsensusModel!.MethodFamilies;
        IReadOnlyList<string> keyColumns = result.Consensus!.KeyColumns;
        IReadOnlyList<GalaxyResult> all = result.Galaxies;
        GalaxyResult[] listed = [.. GalaxyResult.ByInterest(all).Take(MostListed).Order().Select(i => all[i])];
        (Count, ListedCount, DetailedCount) = (all.Count, listed.Length, listed.Count(one => one.IsDetailed));

        // The default encoder escapes <, > and &, so no name can end the script element.
        using var stream = new MemoryStream();
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteStartArray("galaxies");
        foreach (GalaxyResult one in listed)
        {
            cancellationToken.ThrowIfCancellationRequested();
            json.WriteStartArray();
            WriteRow(json, one, keyColumns);
            if (one.IsDetailed)
            {
                WriteInputs(json, one);
                foreach (double[] curve in one.Posterior is null ? [] : PosteriorCurves.Of(one.Posterior))
                {
                    WriteNumbers(json, curve);
                }
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteBoolean("hasFlow", result.Distances is not null);
        json.WriteBase64String("csv", PackedCsv(listed, keyColumns, result.Distances is not null));
        json.WritePropertyName("keyColumns");
        WriteTexts(json, keyColumns);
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

    /// <summary>The file that galdist distances or galdist consensus would write, gzipped.</summary>
    private static byte[] PackedCsv(GalaxyResult[] listed, IReadOnlyList<string> keyColumns, bool hasFlow)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            if (hasFlow)
            {
                FlowTableFile.Write(new FlowTable(listed.Select(one => one.Best!), keyColumns), gzip);
            }
            else
            {
                ConsensusTableFile.Write(new ConsensusTable(listed.Select(one => one.Consensus!), keyColumns), gzip);
            }
        }

        return packed.ToArray();
    }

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
                json.WriteNumberValue(Math.Round(value, 4));
            }
            else
            {
                json.WriteNullValue();
            }
        }

        json.WriteEndArray();
    }

    /// <summary>All that the library would find a galaxy by, such as M31, so that the page needs no rules.</summary>
    private static IEnumerable<string> SearchKeys(Galaxy galaxy, IReadOnlyList<string> keyColumns) =>
        GalaxyNames
            .InKeys(galaxy.Keys, keyColumns)
            .Concat(galaxy.Facts.AllNames)
            .SelectMany(name => GalaxyNames.Spellings(name).Append(GalaxyNames.Plain(name)))
            .Except(galaxy.Keys.Select(GalaxyNames.Plain));

    private void WriteRow(Utf8JsonWriter json, GalaxyResult one, IReadOnlyList<string> keyColumns)
    {
        (Galaxy galaxy, ConsensusRow? own, FlowRow? best) = one;
        ConsensusDistance? distance = best is null ? own!.Distance : best.Distance;
        WriteTexts(json, galaxy.Keys);
        WriteTexts(json, SearchKeys(galaxy, keyColumns));
        json.WriteStringValue(galaxy.Facts == GalaxyFacts.None ? "" : galaxy.Facts.ToString());
        WriteNumbers(
            json,
            own?.MeasurementCount ?? 0,
            own?.FamilyCount ?? 0,
            IndexOf(best is null ? FlagText.Words(own!.Flags) : FlagText.Words(best.Flags)),
            IndexOf(distance?.ModulusText ?? Wording.Blank),
            IndexOf(distance?.DistanceText ?? Wording.Blank),
            IndexOf(own?.Distance?.ModulusText ?? Wording.Blank)
        );
        WriteNumbers(
            json,
            distance is { } d ? [d.Modulus16, d.Modulus, d.Modulus84, own?.Distance?.Modulus ?? double.NaN] : []
        );
    }

    /// <summary>The inputs that count, by share, and then the others. A redshift has nothing but its share.</summary>
    private void WriteInputs(Utf8JsonWriter json, GalaxyResult one)
    {
        IReadOnlyList<DistanceShare> shares = one.Posterior?.Shares ?? [];
        json.WriteStartArray();
        foreach ((ConsensusMeasurement? seen, double share) in shares)
        {
            WriteNumbers(json, seen is null ? [share] : [share, .. Cells(seen)]);
        }

        IEnumerable<ConsensusMeasurement> others =
            one.Direct?.Measurements.Except<ConsensusMeasurement>(
                shares.Select(share => share.Measurement!),
                ReferenceEqualityComparer.Instance
            ) ?? one.Galaxy.Measurements.Select(Uncounted);
        foreach (ConsensusMeasurement other in others)
        {
            WriteNumbers(json, [double.NaN, .. Cells(other)]);
        }

        json.WriteEndArray();
    }

    private ConsensusMeasurement Uncounted(Measurement row) => new(row, "", double.NaN, methods.RoleOf(row));

    private double[] Cells(ConsensusMeasurement seen) =>
        [
            IndexOf(seen.Measurement.Reference),
            seen.Measurement.Year ?? double.NaN,
            IndexOf(seen.Measurement.Method),
            IndexOf(RoleText.Of(seen.Role)),
            seen.Measurement.Modulus,
            seen.Measurement.Error ?? double.NaN,
            seen.CorrectedModulus,
            .. seen.Measurement.PublishedModulus is double published ? [published] : (double[])[],
        ];

    private int IndexOf(string? text)
    {
        text ??= "not named";
        texts.TryAdd(text, texts.Count);
        return texts[text];
    }
}
