using System.Text.Json;
using Galdist.Consensus.Repeats;
using Galdist.Support;

namespace Galdist.Consensus;

/// <summary>Writes the consensus model file, and reads it trusting none of it. See consensus-model.md.</summary>
internal static class ConsensusJson
{
    private const string Format = "galdist-consensus-model";

    /// <summary>A source's field that earlier files lack.</summary>
    private const string FromMedian = "offsetFromMedian";

    /// <summary>A list that earlier files lack.</summary>
    private const string Prints = "sourceKeys";

    /// <summary>A field that only a fit with groups of galaxies has.</summary>
    private const string GroupCount = "galaxyGroups";

    /// <summary>Raise it only with a reader for every earlier version, and a fixture of each.</summary>
    private const int Version = 2;

    /// <summary>Far beyond any fit, and such that no integral overflows.</summary>
    private const double LeastScale = 1e-6,
        Most = 100;

    private static readonly string[] ScaleNames = ["tau", "rho", "tau0", "k", "s", "s0"];

    public static string Write(ConsensusModel model) => ModelJson.Write(Format, VersionOf(model), json =>
        {
            json.WriteBoolean("builtIn", model.IsBuiltIn);
            json.WriteBoolean("onOneScale", model.Calibration.OnOneScale);
            json.WriteNumber("seed", model.Seed);
            json.WriteNumber("sweeps", model.Convergence.Sweeps);
            json.WriteNumber("rHat", model.Convergence.RHat);
            json.WriteNumber("ess", model.Convergence.Ess);
            if (model.GroupCount > 0)
            {
                json.WriteNumber(GroupCount, model.GroupCount);
            }

            json.WriteStrings("warnings", model.Warnings);
            json.WriteStrings("anchors", model.MethodFamilies.Anchors);
            WriteObjects(json, "groups", model.MethodFamilies.Groups, WriteGroup);
            WriteObjects(json, "families", model.Families, WriteFamily);
            WriteObjects(json, "sources", model.Sources, WriteSource);
            WriteObjects(json, Prints, model.Prints, WritePrint);
            if (VersionOf(model) > 1)
            {
                json.WriteStrings("unlabelled", model.MethodFamilies.Unlabelled);
                WriteObjects(json, "copies", model.Calibration.Copies.All, WriteCopy);
                StoredMethods.Write(json, model.MethodFamilies.Table);
            }
        });

    public static ConsensusModel Read(string json) => ModelJson.Read(json, "consensus model", Format, Version, root =>
        {
            MethodTable table =
                root["formatVersion"].Count() > 1 ? StoredMethods.Read(root["methods"]) : StoredMethods.OfVersion1;
            MethodFamilies.Group[] groups = [.. root["groups"].Items().Select(ReadGroup)];
            string[] unlabelled = root.Has("unlabelled") ? root["unlabelled"].Texts() : [];
            var methods = new MethodFamilies(table, groups, root["anchors"].Texts(), unlabelled);
            bool onOneScale = root["onOneScale"].Flag();
            FamilyCalibration[] families = ReadDistinct(root["families"], ReadFamily, family => table.Key(family.Name));
            SourceCalibration[] sources = ReadDistinct(root["sources"], ReadSource, source => source.KeyIn(methods));
            if (!root["sources"].Items().All(source => source.Has(FromMedian)))
            {
                sources = MedianSource.Restore(new(methods, onOneScale, families, sources));
            }

            var calibration = new Calibration(methods, onOneScale, families, sources)
            {
                Copies = new(root.Has("copies") ? [.. root["copies"].Items().Select(ReadCopy)] : []),
                KeepsQuotedErrors = root["builtIn"].Flag(),
            };
            return new ConsensusModel(calibration)
            {
                IsBuiltIn = root["builtIn"].Flag(),
                Seed = root["seed"].Whole(),
                GroupCount = root.Has(GroupCount) ? root[GroupCount].Count() : 0,
                Convergence = new(root["sweeps"].Count(), root["rHat"].Number(), root["ess"].Number()),
                Warnings = root["warnings"].Texts(),
                Prints = root.Has(Prints) ? ReadDistinct(root[Prints], ReadPrint, print => print.Source) : [],
            };
        });

    /// <summary>A model that names methods as version 1 did stays at that version.</summary>
    private static int VersionOf(ConsensusModel model) =>
        model.MethodFamilies.Table == StoredMethods.OfVersion1 ? 1 : Version;

    private static T[] ReadDistinct<T, TKey>(JsonField list, Func<JsonField, T> read, Func<T, TKey> key) =>
        list.Items().Select(read).ToArray() is var items && items.DistinctBy(key).Count() == items.Length
            ? items
            : throw list.IsNot("a list that names each once");

    private static void WriteGroup(Utf8JsonWriter json, MethodFamilies.Group group)
    {
        json.WriteString("name", group.Name);
        json.WriteStrings("methods", group.Methods);
    }

    private static MethodFamilies.Group ReadGroup(JsonField group) =>
        new(group["name"].Text(), group["methods"].Texts()) { IsImplied = true };

    private static void WriteFamily(Utf8JsonWriter json, FamilyCalibration family)
    {
        json.WriteString("name", family.Name);
        json.WriteNumber("measurements", family.MeasurementCount);
        json.WriteNumber("sharedGalaxies", family.SharedGalaxyCount);
        WriteRaw(json, "quotedError", family.QuotedError is double quoted ? Invariant($"{quoted}") : null);
        json.WriteNumber("errorFloor", family.ErrorFloor);
        Write(json, "realError", family.RealError);
        Write(json, "realErrorUnquoted", family.RealErrorUnquoted);
        Write(json, "zeroPoint", family.ZeroPoint);
        Write(json, "otherSources", family.OtherSources);
        foreach ((string name, Uncertain scale) in ScaleNames.Zip(family.AllScales))
        {
            Write(json, name, scale);
        }
    }

    private static FamilyCalibration ReadFamily(JsonField family) =>
        new(family["name"].Text(), Array.ConvertAll(ScaleNames, name => ReadUncertain(family[name], LeastScale)))
        {
            MeasurementCount = family["measurements"].Count(),
            SharedGalaxyCount = family["sharedGalaxies"].Count(),
            QuotedError = family["quotedError"].OrNull?.Number(0, Most),

            // A file without the floor has only the median error to judge by.
            ErrorFloor = family.Has("errorFloor")
                ? family["errorFloor"].Number(0, Most)
                : (family["quotedError"].OrNull?.Number(0, Most) ?? 0) / 3,
            RealError = family["realError"].OrNull is JsonField real ? ReadUncertain(real, 0) : null,
            RealErrorUnquoted = family["realErrorUnquoted"].OrNull is JsonField bare ? ReadUncertain(bare, 0) : null,
            ZeroPoint = ReadUncertain(family["zeroPoint"], -Most),
            OtherSources = ReadUncertain(family["otherSources"], -Most),
        };

    private static void WriteSource(Utf8JsonWriter json, SourceCalibration source)
    {
        json.WriteString("method", source.Method);
        json.WriteString("reference", source.Reference);
        json.WriteString("catalog", source.Catalog);
        json.WriteNumber("galaxies", source.GalaxyCount);
        Write(json, "offset", source.Offset);
        Write(json, FromMedian, source.OffsetFromMedian);
    }

    private static SourceCalibration ReadSource(JsonField source) =>
        new(
            source["method"].OrNull?.Text(),
            source["reference"].OrNull?.Text(),
            source["galaxies"].Count(),
            ReadUncertain(source["offset"], -Most)
        )
        {
            Catalog = source.Has("catalog") ? source["catalog"].OrNull?.Text() : null,
            OffsetFromMedian = source.Has(FromMedian) ? ReadUncertain(source[FromMedian], -2 * Most) : default,
        };

    private static void WritePrint(Utf8JsonWriter json, SourcePrint print)
    {
        WriteKey(json, print.Source);
        json.WriteNumber("rows", print.Rows);
        json.WriteNumber("checksum", print.Checksum);
    }

    private static SourcePrint ReadPrint(JsonField print) =>
        new(ReadKey(print), print["rows"].Count(), print["checksum"].Whole());

    private static void WriteCopy(Utf8JsonWriter json, SourceCopy copy)
    {
        WriteKey(json, copy.Copy);
        json.WriteNumber("shift", copy.Shift);
        json.WriteStartObject("of");
        WriteKey(json, copy.Original);
        json.WriteEndObject();
    }

    private static SourceCopy ReadCopy(JsonField copy) =>
        new(ReadKey(copy["of"]), ReadKey(copy), copy["shift"].Number(-2 * Most, 2 * Most));

    private static void WriteKey(Utf8JsonWriter json, SourceKey key)
    {
        json.WriteString("method", key.Method);
        json.WriteString("reference", key.Reference);
        json.WriteString("catalog", key.Catalog);
    }

    private static SourceKey ReadKey(JsonField key) =>
        new(key["method"].Text(), key["reference"].Text(), key["catalog"].Text());

    /// <summary>On one line, so that a family fits a screen.</summary>
    private static void Write(Utf8JsonWriter json, string name, Uncertain? value) =>
        WriteRaw(json, name, value is var (mean, sd) ? Invariant($"{{\"mean\": {mean}, \"sd\": {sd}}}") : null);

    private static Uncertain ReadUncertain(JsonField value, double least) =>
        new(value["mean"].Number(least, Most), value["sd"].Number(0, Most));

    private static void WriteRaw(Utf8JsonWriter json, string name, string? value)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(value ?? "null");
    }

    private static void WriteObjects<T>(
        Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        Action<Utf8JsonWriter, T> writeFields
    )
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeFields(json, item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
