using System.CommandLine;
using Galdist.Cli.Shell;
using Galdist.IO;
using Galdist.Models;

namespace Galdist.Cli.Options;

/// <summary>The models that predict missing errors.</summary>
internal sealed class PredictorOptions(Command command)
{
    private readonly Option<string[]> models = Flags
        .Repeatable("--model", "FILE", "Predict with this fit of H or M, not the paper's Tully-Fisher models.")
        .In(command);

    public string[] Paths(ParseResult arguments) => arguments.GetValue(models) ?? [];

    public ErrorPredictor Predictor(ParseResult arguments)
    {
        if (Paths(arguments) is [_, ..] paths)
        {
            return new ErrorPredictor { Fits = Array.ConvertAll(paths, path => ModelFile.Read(path)) };
        }

        Terminal.Note($"Using the {PaperModels.Credit}");
        return new ErrorPredictor();
    }
}
