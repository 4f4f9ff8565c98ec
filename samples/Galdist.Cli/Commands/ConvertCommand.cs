using System.CommandLine;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.IO.Catalogs;
using Galdist.Support;

namespace Galdist.Cli.Commands;

internal sealed class ConvertCommand : GaldistCommand
{
    private readonly InputOptions input;
    private readonly ColumnOptions columns;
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
        columns = new ColumnOptions(this);
        methods = Flags.Repeatable("--method", "M", "Keep only this method.").In(this);
        input = new InputOptions(this);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string? path = output.TablePathIn(arguments, input.PathsIn(arguments));
        Catalog catalog = input.ReadCatalog(arguments, _ => arguments.GetValue(methods) ?? []);
        cancellationToken.ThrowIfCancellationRequested();
        columns.Write(arguments, path, MeasurementTable.Of(catalog, asRead: true));
        if (catalog.Unmeasured.Count > 0)
        {
            Terminal.Note($"Not written: {Text.Galaxies(catalog.Unmeasured.Count)} with a velocity but no distance.");
        }
    }
}
