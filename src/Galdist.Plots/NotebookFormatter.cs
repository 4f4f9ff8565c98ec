using System.Diagnostics.CodeAnalysis;

namespace Galdist.Plots;

/// <summary>
/// Shows a figure as a picture in a .NET notebook. .NET Interactive finds these members by their names, so the package
/// need not refer to it.
/// </summary>
internal sealed class NotebookFormatter
{
    public string MimeType { get; } = "text/html";

    public IEnumerable<object> CreateTypeFormatters() => [this];

    [SuppressMessage("Performance", "CA1822", Justification = "The notebook calls it on an instance.")]
    public bool Format(object instance, TextWriter writer)
    {
        if (instance is not Figure figure)
        {
            return false;
        }

        writer.Write($"<img alt=\"{figure}\" style=\"max-width: 100%\" src=\"{figure.ToDataUri()}\">");
        return true;
    }
}
