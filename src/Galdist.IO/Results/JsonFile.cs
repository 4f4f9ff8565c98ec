using System.Text;
using Galdist.IO.Tables;
using Galdist.Shared;

namespace Galdist.IO.Results;

/// <summary>Carries a model's JSON to and from a file.</summary>
internal static class JsonFile
{
    public static T Read<T>(string path, Func<string, T> parse) =>
        ReadUtf8(path, json => parse(Encoding.UTF8.GetString(json.Span)));

    public static T ReadUtf8<T>(string path, Func<ReadOnlyMemory<byte>, T> parse)
    {
        using TableInput input = TableInput.FromPath(path);
        using StreamReader text = input.OpenText();
        try
        {
            bool isPlain = input.Encoding is UTF8Encoding && input.Start is not [0xEF, ..];
            return parse(isPlain ? input.ReadBytes() : Encoding.UTF8.GetBytes(text.ReadToEnd()));
        }
        catch (FormatException exception)
        {
            throw new FormatException($"{path}: {exception.Message}", exception);
        }
    }

    public static void Write(string path, string json) =>
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(json)));
}
