using System.Text.Json;
using Galdist.Support;

namespace Galdist.Flow;

/// <summary>The catalog inside a flow model file. A text is a number in one list of texts, and −1 is none.</summary>
internal static class CatalogJson
{
    public static void Write(Utf8JsonWriter json, Catalog catalog)
    {
        Galaxy[] all = [.. catalog.Galaxies, .. catalog.Unmeasured];
        Measurement[] rows = [.. all.SelectMany(galaxy => galaxy.Measurements)];
        var texts = new OrderedDictionary<string, int>();
        WriteSource(json, catalog.Source);
        json.WriteStrings("keyColumns", catalog.KeyColumns);
        json.WriteNumber("measured", catalog.Galaxies.Count);
        json.WriteColumn("rowCounts", all.Select(galaxy => galaxy.Measurements.Count));
        json.WriteColumn("keys", all.SelectMany(galaxy => galaxy.Keys).Select(Number));
        json.WriteColumn("nameCounts", all.Select(galaxy => galaxy.Facts.Names.Count));
        json.WriteColumn("names", all.SelectMany(galaxy => galaxy.Facts.Names).Select(Number));
        json.WriteColumn("pgc", all.Select(galaxy => galaxy.Facts.Pgc ?? 0));
        json.WriteColumn("ra", all.Select(galaxy => galaxy.Position?.RaDegrees ?? double.NaN));
        json.WriteColumn("dec", all.Select(galaxy => galaxy.Position?.DecDegrees ?? double.NaN));
        json.WriteColumn("cz", all.Select(galaxy => galaxy.Facts.Velocity?.KmPerSecond ?? double.NaN));
        json.WriteColumn("frame", all.Select(galaxy => (int)(galaxy.Facts.Velocity?.Frame ?? default)));
        json.WriteColumn("trueDistance", all.Select(galaxy => galaxy.TrueDistanceMpc ?? double.NaN));
        json.WriteColumn("modulus", rows.Select(row => row.Modulus));
        json.WriteColumn("error", rows.Select(row => row.Error ?? 0));
        json.WriteColumn("method", rows.Select(row => Number(row.Method)));
        json.WriteColumn("reference", rows.Select(row => Number(row.Reference)));
        json.WriteColumn("catalog", rows.Select(row => Number(row.Catalog)));
        json.WriteColumn("flags", rows.Select(row => (int)row.Flags));
        json.WriteColumn("year", rows.Select(row => row.Year ?? 0));
        if (Array.Exists(rows, row => row.PublishedModulus is not null))
        {
            json.WriteColumn("published", rows.Select(row => row.PublishedModulus ?? double.NaN));
        }

        json.WriteStrings("texts", texts.Keys);

        int Number(string? text) =>
            text is null ? -1
            : texts.TryAdd(text, texts.Count) ? texts.Count - 1
            : texts[text];
    }

    public static Catalog Read(JsonField json)
    {
        (string[] texts, string[] keyColumns) = (json["texts"].Texts(), json["keyColumns"].Texts());
        int[] rowCounts = Counts(json["rowCounts"]);
        Func<int, string> keyAt = Texts(json["keys"], texts, rowCounts.Length * keyColumns.Length)!;
        Func<int, Measurement> rowAt = ReadRows(json, texts, rowCounts.Sum());
        GalaxyFacts[] facts = ReadFacts(json, texts, rowCounts.Length);
        var all = new Galaxy[rowCounts.Length];
        for (int i = 0, row = 0, key = 0; i < all.Length; row += rowCounts[i++], key += keyColumns.Length)
        {
            string[]? keys = keyColumns.Length == 1 ? null : Some(keyAt, key, keyColumns.Length);
            all[i] = new(keys is [] ? "" : keyAt(key), keys, Some(rowAt, row, rowCounts[i])) { Facts = facts[i] };
        }

        int measured = json["measured"].Count();
        return new(all[..measured], keyColumns) { Unmeasured = all[measured..], Source = ReadSource(json) };
    }

    private static void WriteSource(Utf8JsonWriter json, CatalogSource source)
    {
        json.WriteString("name", source.Name);
        json.WriteString("credit", source.Credit);
        json.WriteString("file", source.FileName);
    }

    private static CatalogSource ReadSource(JsonField json) =>
        new(json["name"].Text()) { Credit = json["credit"].OrNull?.Text(), FileName = json["file"].OrNull?.Text() };

    private static int[] Counts(JsonField column, int? count = null) =>
        column.Column<int>(count) is var counts && Array.TrueForAll(counts, one => one >= 0)
            ? counts
            : throw column.IsNot("a column of counts");

    private static T[] Some<T>(Func<int, T> itemAt, int first, int count)
    {
        T[] items = count == 0 ? [] : new T[count];
        for (int i = 0; i < count; i++)
        {
            items[i] = itemAt(first + i);
        }

        return items;
    }

    private static Func<int, string?> Texts(JsonField column, string[] texts, int count) =>
        column.Column<int>(count) is var numbers && (count == 0 || numbers.Max() < texts.Length)
            ? i => numbers[i] < 0 ? null : texts[numbers[i]]
            : throw column.IsNot("a column of listed texts");

    private static Func<int, Measurement> ReadRows(JsonField json, string[] texts, int count)
    {
        double[] moduli = json["modulus"].Column<double>(count),
            errors = json["error"].Column<double>(count);
        Func<int, string?> methods = Texts(json["method"], texts, count),
            references = Texts(json["reference"], texts, count),
            catalogs = Texts(json["catalog"], texts, count);
        int[] flags = json["flags"].Column<int>(count),
            years = json["year"].Column<int>(count);
        double[]? published = json.Value.TryGetProperty("published", out _)
            ? json["published"].Column<double>(count)
            : null;
        return i =>
            new(moduli[i], errors[i])
            {
                Method = methods(i),
                Reference = references(i),
                Catalog = catalogs(i),
                Flags = (MeasurementFlags)flags[i],
                Year = years[i] > 0 ? years[i] : null,
                PublishedModulus = published is null || double.IsNaN(published[i]) ? null : published[i],
            };
    }

    private static GalaxyFacts[] ReadFacts(JsonField json, string[] texts, int count)
    {
        int[] nameCounts = Counts(json["nameCounts"], count),
            pgc = json["pgc"].Column<int>(count),
            frames = json["frame"].Column<int>(count);
        Func<int, string> names = Texts(json["names"], texts, nameCounts.Sum())!;
        double[] ra = json["ra"].Column<double>(count),
            dec = json["dec"].Column<double>(count),
            cz = json["cz"].Column<double>(count),
            truths = json["trueDistance"].Column<double>(count);
        var facts = new GalaxyFacts[count];
        for (int i = 0, name = 0; i < count; name += nameCounts[i++])
        {
            facts[i] = new()
            {
                Names = Some(names, name, nameCounts[i]),
                Pgc = pgc[i] > 0 ? pgc[i] : null,
                Position = double.IsNaN(ra[i]) ? null : new(ra[i], dec[i]),
                Velocity = double.IsNaN(cz[i]) ? null : new(cz[i], (VelocityFrame)frames[i]),
                TrueDistanceMpc = double.IsNaN(truths[i]) ? null : truths[i],
            };
        }

        return facts;
    }
}
