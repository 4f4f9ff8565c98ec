using System.CommandLine;
using Galdist.Cli.Shell;
using Galdist.IO.Catalogs;

namespace Galdist.Cli.Options;

/// <summary>The options that say how to read a file.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<string> nameColumn,
        modulusColumn,
        distanceColumn,
        distanceUnit,
        errorColumn,
        errorUnit,
        methodColumn,
        assumeMethod;
    private readonly Option<bool> keepRepeats,
        keepRedshift,
        dropExcluded,
        skipBadRows;
    private readonly Option<double?> hubbleConstant,
        lmcModulus;

    public ReadingOptions(Command command)
    {
        nameColumn = Flags.Text("--name-column", "C", "The column that names the galaxy.").In(command);
        modulusColumn = Flags.Text("--modulus-column", "C", "The column of moduli, in mag.").In(command);
        distanceColumn = Flags.Text("--distance-column", "C", "The column of distances, instead.").In(command);
        distanceUnit = Flags.Text("--distance-unit", "U", "Their unit, if not stated: Mpc, kpc or pc.").In(command);
        errorColumn = Flags.Text("--error-column", "C", "The column of their errors.").In(command);
        errorUnit = Flags
            .Text("--error-unit", "U", "Its unit, if not stated: mag, dex, Mpc, kpc, pc, percent or fraction.")
            .In(command);
        methodColumn = Flags.Text("--method-column", "C", "The column that names the method.").In(command);
        assumeMethod = Flags.Text("--assume-method", "M", "The method of every row that has none.").In(command);
        keepRepeats = Flags
            .Switch("--keep-repeats", "Count NED-D's repeated rows twice, as the paper does.")
            .In(command);
        keepRedshift = Flags.Switch("--keep-redshift-rows", "Keep NED-D rows that have a redshift.").In(command);
        dropExcluded = Flags
            .Switch("--drop-excluded", "Leave out rows that NED-D excludes or HyperLEDA rejects.")
            .In(command);
        hubbleConstant = Flags
            .Real(
                "--hubble-constant",
                "Shift NED-D rows that state a Hubble constant to this one.",
                value => new CatalogReadOptions { HubbleConstant = value }
            )
            .In(command);
        lmcModulus = Flags
            .Real(
                "--lmc-modulus",
                "Shift NED-D rows that state an LMC modulus to this one.",
                value => new CatalogReadOptions { LmcModulus = value }
            )
            .In(command);
        skipBadRows = Flags
            .Switch("--skip-bad-rows", "Skip and list rows that cannot be read, instead of stopping.")
            .In(command);
    }

    /// <summary>Those that mean nothing for a table of names, positions and velocities.</summary>
    public Option[] ForMeasurements =>
        [
            modulusColumn,
            distanceColumn,
            distanceUnit,
            errorColumn,
            errorUnit,
            methodColumn,
            assumeMethod,
            keepRepeats,
            keepRedshift,
            dropExcluded,
            hubbleConstant,
            lmcModulus,
        ];

    public CatalogReadOptions In(ParseResult arguments)
    {
        if (arguments.GetValue(modulusColumn) is not null)
        {
            Flags.Refuse(arguments, "cannot go with --modulus-column", distanceColumn, distanceUnit);
        }

        return UsageException.IfRefused(() => Given(arguments));
    }

    private CatalogReadOptions Given(ParseResult arguments) =>
        new()
        {
            NameColumn = arguments.GetValue(nameColumn),
            ModulusColumn = arguments.GetValue(modulusColumn),
            DistanceColumn = arguments.GetValue(distanceColumn),
            DistanceUnit = arguments.GetValue(distanceUnit),
            ErrorColumn = arguments.GetValue(errorColumn),
            ErrorUnit = arguments.GetValue(errorUnit),
            MethodColumn = arguments.GetValue(methodColumn),
            AssumedMethod = arguments.GetValue(assumeMethod),
            KeepRepeats = arguments.GetValue(keepRepeats),
            KeepRedshiftRows = arguments.GetValue(keepRedshift),
            DropExcluded = arguments.GetValue(dropExcluded),
            HubbleConstant = arguments.GetValue(hubbleConstant),
            LmcModulus = arguments.GetValue(lmcModulus),
            SkipBadRows = arguments.GetValue(skipBadRows),
        };
}
