using System.Text.Json;

namespace Galdist.Support;

/// <summary>A value in a model file that knows its path, so that a message can name it.</summary>
internal readonly record struct JsonField(string Path, JsonElement Value)
{
    public JsonField this[string name] =>
        Has(name)
            ? new JsonField(Child(name), Value.GetProperty(name))
            : throw new FormatException($"The model is damaged: \"{Child(name)}\" is missing.");

    /// <summary>This field, or null if that is its value.</summary>
    public JsonField? OrNull => Value.ValueKind == JsonValueKind.Null ? null : this;

    public IEnumerable<string> Names() =>
        Value.ValueKind == JsonValueKind.Object
            ? Value.EnumerateObject().Select(field => field.Name)
            : throw IsNot("an object");

    public bool Has(string name) => Value.ValueKind == JsonValueKind.Object && Value.TryGetProperty(name, out _);

    public string Text() => Value.ValueKind == JsonValueKind.String ? Value.GetString()! : throw IsNot("text");

    public bool Flag() =>
        Value.ValueKind is JsonValueKind.True or JsonValueKind.False
            ? Value.GetBoolean()
            : throw IsNot("true or false");

    public double Number() =>
        Value.ValueKind == JsonValueKind.Number && Value.TryGetDouble(out double number) && double.IsFinite(number)
            ? number
            : throw IsNot("a finite number");

    public double Number(double min, double max) =>
        Number() is double number && number >= min && number <= max
            ? number
            : throw IsNot(Invariant($"a number from {min} to {max}"));

    public long Whole() =>
        Value.ValueKind == JsonValueKind.Number && Value.TryGetInt64(out long whole)
            ? whole
            : throw IsNot("a whole number");

    public int Count() => Whole() is >= 0 and <= int.MaxValue and long count ? (int)count : throw IsNot("a count");

    public IEnumerable<JsonField> Items()
    {
        string path = Path;
        return Value.ValueKind == JsonValueKind.Array
            ? Value.EnumerateArray().Select((item, index) => new JsonField(Invariant($"{path}[{index}]"), item))
            : throw IsNot("a list");
    }

    /// <summary>A list may be very long, so the paths of its items are made only to name a bad one.</summary>
    public string[] Texts()
    {
        int count = Value.ValueKind == JsonValueKind.Array ? Value.GetArrayLength() : throw IsNot("a list");
        (string[] texts, int index) = (new string[count], 0);
        foreach (JsonElement item in Value.EnumerateArray())
        {
            texts[index] = item.ValueKind == JsonValueKind.String ? item.GetString()! : Items().ElementAt(index).Text();
            index++;
        }

        return texts;
    }

    public FormatException IsNot(string expected) => new($"The model is damaged: \"{Path}\" is not {expected}.");

    private string Child(string name) => Path.Length == 0 ? name : $"{Path}.{name}";
}
