using System.Text;
using System.Text.Json;

namespace Galdist.Support;

/// <summary>What every model file has: a JSON object that starts with its format's name and version.</summary>
internal static class ModelJson
{
    public static string Write(string format, int version, Action<Utf8JsonWriter> writeFields)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteString("format", format);
            json.WriteNumber("formatVersion", version);
            writeFields(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray()) + "\n";
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    /// <summary>Whether a file says that it has a format. A damaged one is left to its reader to describe.</summary>
    public static bool HasFormat(ReadOnlySpan<byte> json, string format)
    {
        var reader = new Utf8JsonReader(json);
        try
        {
            while (reader.Read())
            {
                bool isField = reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 };
                if (isField && reader.ValueTextEquals("format"))
                {
                    return reader.Read() && reader.TokenType == JsonTokenType.String && reader.ValueTextEquals(format);
                }
            }

            return false;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>Reads a file that messages call a <paramref name="kind"/>. Any fault is a FormatException.</summary>
    public static T Read<T>(string json, string kind, string format, int newestVersion, Func<JsonField, T> read) =>
        Read(Utf8(json), kind, format, newestVersion, read);

    public static byte[] Utf8(string json) =>
        Encoding.UTF8.GetBytes(json ?? throw new ArgumentNullException(nameof(json)));

    /// <summary>The same from UTF-8, which spares a large file three copies.</summary>
    public static T Read<T>(
        ReadOnlyMemory<byte> json,
        string kind,
        string format,
        int newestVersion,
        Func<JsonField, T> read
    )
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(
                json,
                new JsonDocumentOptions { AllowDuplicateProperties = false }
            );
            var root = new JsonField("", document.RootElement);
            if (!root.Has("format") || root["format"].Text() != format)
            {
                throw new FormatException($"It is not a Galdist {kind} file: \"format\" is not \"{format}\".");
            }

            return root["formatVersion"].Count() is int version && version > newestVersion
                ? throw new FormatException(
                    Invariant($"It has {kind} format {version}, ")
                        + Invariant($"and this Galdist reads up to {newestVersion}. Upgrade Galdist.")
                )
                : read(root);
        }
        catch (JsonException exception)
        {
            // The parser's own message can quote the whole file.
            string place = exception.LineNumber is long line ? Invariant($" at line {line + 1}") : "";
            throw new FormatException($"It is damaged, or not a {kind} file: its JSON is invalid{place}.", exception);
        }
        catch (Exception exception) when (exception is ArgumentException or InvalidOperationException)
        {
            throw new FormatException($"The model is damaged. {exception.Message}", exception);
        }
    }
}
