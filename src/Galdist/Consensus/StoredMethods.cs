using System.Text.Json;
using Galdist.Support;

namespace Galdist.Consensus;

/// <summary>
/// The table of methods in a model file. A model keeps the table that it was fitted with, since a later one may give
/// two of its families or sources one name.
/// </summary>
internal static class StoredMethods
{
    /// <summary>What a file of version 1 implies. It must never change.</summary>
    public static MethodTable OfVersion1 { get; } =
        new([
            new("TF", "Tully-Fisher", "Comp. Secondary: Tully-Fisher", "TFR"),
            new("FP", "Fundamental Plane"),
            new("Cepheids", "Cepheid", "Ceph", "Cep"),
            new("Maser", "Masers", "Mas"),
            new("Sosie", "Sosies"),
            new("BS", "Brightest Stars"),
            new("average") { Kind = MethodKind.Average },
            new("mean") { Kind = MethodKind.Average },
            new("weighted mean") { Kind = MethodKind.Average },
            new("Statistical") { Kind = MethodKind.Average },
        ])
        {
            AllowsRemarks = false,
        };

    /// <summary>One method to a line. The model's groups and anchors hold the rest of each entry.</summary>
    public static void Write(Utf8JsonWriter json, MethodTable table)
    {
        json.WriteStartObject("methods");
        foreach (MethodEntry entry in table.Entries)
        {
            json.WritePropertyName(entry.Name);
            json.WriteRawValue(
                $"{{\"kind\": \"{Word(entry.Kind)}\", \"spellings\": {List(entry.Spellings)}, "
                    + $"\"ambiguous\": {List(entry.Ambiguous)}}}"
            );
        }

        json.WriteEndObject();
    }

    public static MethodTable Read(JsonField methods) =>
        new([
            .. methods
                .Names()
                .Select(name => new MethodEntry(name, methods[name]["spellings"].Texts())
                {
                    Kind = ReadKind(methods[name]["kind"]),
                    Ambiguous = methods[name]["ambiguous"].Texts(),
                }),
        ]);

    private static MethodKind ReadKind(JsonField field) =>
        Array.FindAll(Enum.GetValues<MethodKind>(), kind => Word(kind) == field.Text()) is [MethodKind only]
            ? only
            : throw field.IsNot("a kind of method");

    private static string Word(MethodKind kind) => kind.ToString().ToLowerInvariant();

    private static string List(string[] texts) =>
        $"[{string.Join(", ", texts.Select(text => $"\"{JsonEncodedText.Encode(text)}\""))}]";
}
