using System.CommandLine;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.IO;
using Galdist.Support;

namespace Galdist.Cli.Commands;

internal sealed class ConvertCommand : GaldistCommand
{
    private readonly InputOptions input;
    private readonly OutputOption output;
    private readonly Option<string[]> methods;

    public ConvertCommand()
        : base(
            "convert",
            "Write a catalog's measurements as they were read, one to a row.",
            "galdist convert samples/example-catalog.csv --out measurements.ecsv"
        )
    {
        output = new OutputOption(this, OutputOption.ForTables);
        methods = Flags.Repeatable("--method", "M", "Keep only this method.").In(this);
        input = new InputOptions(this);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string? path = output.TablePathIn(arguments, input.PathsIn(arguments));
        Catalog catalog = input.ReadCatalog(arguments, _ => arguments.GetValue(methods) ?? []);
        cancellationToken.ThrowIfCancellationRequested();
        OutputOption.Write(
            path,
            file => CatalogFile.WriteAsRead(catalog, file),
            stream => CatalogFile.WriteAsRead(catalog, stream)
        );
        if (catalog.Unmeasured.Count > 0)
        {
            Terminal.Note($"Not written: {Text.Galaxies(catalog.Unmeasured.Count)} with a velocity but no distance.");
        }
    }
}
