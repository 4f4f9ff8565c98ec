using System.CommandLine;
using Galdist.Cli.Shell;
using Galdist.IO.Tables;
using Galdist.Shared;

namespace Galdist.Cli.Options;

/// <summary>Where a result goes: a file, or else standard output.</summary>
internal sealed class OutputOption(Command command, string description, string flag = "--out")
{
    public const string ForTables =
        "Write a .csv, .ecsv, .vot, .fits, .tex or .md file instead of CSV to standard output.";

    public Option<string> Option { get; } = Flags.Text(flag, "FILE", description).In(command);

    /// <summary>
    /// The file, or null for standard output. Refuses, before any work is done, one that cannot be written.
    /// </summary>
    public string? PathIn(ParseResult arguments, params string[] inputs)
    {
        string? path = arguments.GetValue(Option);
        if (path is null or "-")
        {
            return null;
        }

        // An input is opened by .NET's reading of "..", which may not be the system's.
        if (inputs.Any(input => File.Exists(input) && (AreSame(input, path) || AreSame(Path.GetFullPath(input), path))))
        {
            throw new UsageException($"{flag} {path} is an input file, and would be overwritten. Choose another name.");
        }

        OutputPath.Writable(path);
        return path;
    }

    /// <summary>The same, for a file whose extension must name a table format.</summary>
    public string? TablePathIn(ParseResult arguments, params string[] inputs)
    {
        string? path = PathIn(arguments, inputs);
        try
        {
            _ = path is null ? TableFormat.Csv : TableFormats.FromPath(path);
            return path;
        }
        catch (ArgumentException exception)
        {
            throw new UsageException(GaldistCommand.Plain(exception));
        }
    }

    /// <summary>The same, for a figure. Null means that none is wanted.</summary>
    public string? FigurePathIn(ParseResult arguments, params string[] inputs) =>
        PathIn(arguments, inputs) switch
        {
            string path when Path.GetExtension(path).ToUpperInvariant() is not (".PNG" or ".SVG") =>
                throw new UsageException($"{flag} must end in .png or .svg, but is \"{path}\"."),
            var path => path,
        };

    /// <summary>Refuses standard output, and any file that another result goes to.</summary>
    public void RequireOwnFile(ParseResult arguments, params string?[] others)
    {
        string? path = arguments.GetValue(Option);
        if (path == "-" || (path is not null && others.OfType<string>().Any(other => AreSame(path, other))))
        {
            throw new UsageException($"{flag} needs a file of its own, apart from the table.");
        }
    }

    public static bool AreSame(string path, string other) =>
        OutputPath
            .Resolve(path, throughDescriptors: true)
            .Equals(
                OutputPath.Resolve(other, throughDescriptors: true),
                OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
            );

    /// <summary>Writes to the file, or else to standard output, where a person may get another view.</summary>
    public static void Write(
        string? path,
        Action<string> toFile,
        Action<Stream> toStream,
        Func<string>? onScreen = null
    )
    {
        if (path is null && onScreen is not null && !Console.IsOutputRedirected)
        {
            Console.WriteLine(onScreen());
        }
        else if (path is null)
        {
            using Stream output = Console.OpenStandardOutput();
            toStream(output);
        }
        else
        {
            toFile(path);
        }
    }
}
