using System.CommandLine;
using Galdist.Cli.Shell;
using Galdist.Estimation;

namespace Galdist.Cli.Options;

/// <summary>An input that is an error table, or a catalog to estimate first.</summary>
internal sealed class TableOptions(Command command, bool usesRedshifts = false)
{
    public BootstrapOptions Bootstrap { get; } = new(command);

    public InputOptions Input { get; } = new(command, takesTable: true, usesRedshifts: usesRedshifts);

    /// <summary>A table has no measurements to select from, so there --method states what it was made from.</summary>
    public static ErrorTable Announced(ErrorTable table, string[] methods)
    {
        Terminal.Warn(table.Source.Warnings);
        Terminal.Note($"{table}.");
        if (methods.Length == 0)
        {
            return table;
        }

        ErrorTable stated = table.MadeFrom(methods);
        Terminal.Note(
            $"An error table has no methods to select from: all of it is taken as {string.Join(", ", methods)}."
        );
        return stated;
    }

    public ErrorTable Read(ParseResult arguments, CancellationToken cancellationToken)
    {
        (_, Catalog? catalog, ErrorTable? table) = Input.ReadEither(arguments, Bootstrap.Methods(arguments));
        if (catalog is null)
        {
            return Announced(table!, Bootstrap.Methods(arguments));
        }

        return Terminal.WithProgress("Estimating", progress =>
            Bootstrap.Estimator(arguments).Estimate(catalog, progress, cancellationToken)
        );
    }
}
