using System.Text.Json;
using Galdist.Estimation;
using Galdist.Mcmc;

namespace Galdist.Models;

/// <summary>Reads the model file, trusting none of it. Fields that it does not know are ignored.</summary>
internal static class FitJsonReader
{
    public static ErrorModelFit Read(string json, ErrorForm? ownForm)
    {
        ArgumentNullException.ThrowIfNull(json);
        try
        {
            using JsonDocument document = JsonDocument.Parse(
                json,
                new JsonDocumentOptions { AllowDuplicateProperties = false }
            );
            var root = new Field("", document.RootElement);
            if (!root.Has("format") || root["format"].Text() != FitJsonWriter.Format)
            {
                throw new FormatException(
                    $"It is not a Galdist model file: \"format\" is not \"{FitJsonWriter.Format}\"."
                );
            }

            return root["formatVersion"].Count() is > FitJsonWriter.Version and int version
                ? throw new FormatException(
                    Invariant($"It has model format {version}, ")
                        + Invariant($"and this Galdist reads up to {FitJsonWriter.Version}. Upgrade Galdist.")
                )
                : ReadFit(root, ownForm);
        }
        catch (JsonException exception)
        {
            // The parser's own message can quote the whole file.
            string place = exception.LineNumber is long line ? Invariant($" at line {line + 1}") : "";
            throw new FormatException($"It is damaged, or not a model file: its JSON is invalid{place}.", exception);
        }
        catch (Exception exception) when (exception is ArgumentException or InvalidOperationException)
        {
            throw new FormatException($"The model is damaged. {exception.Message}", exception);
        }
    }

    private static ErrorModelFit ReadFit(Field root, ErrorForm? ownForm)
    {
        ErrorModel model = ReadModel(root, ownForm);
        Field[] parameters = [.. model.Priors.Select(prior => root["parameters"][prior.Name])];
        model = model
            .Priors.Zip(parameters)
            .Aggregate(model, (changed, pair) =>
                changed.WithPrior(pair.First.Name, pair.Second["priorMin"].Number(), pair.Second["priorMax"].Number())
            );
        double[][] series = [.. model.Priors.Zip(parameters, (prior, field) => ReadDraws(field["draws"], prior))];
        if (series.Any(values => values.Length != series[0].Length))
        {
            throw root["parameters"].IsNot("a set of parameters with equally many draws");
        }

        ErrorKind kind = root["error"].Text() switch
        {
            "H" => ErrorKind.H,
            "M" => ErrorKind.M,
            _ => throw root["error"].IsNot("H or M"),
        };
        var summary = new ChainSummary(
            model.Priors.Zip(parameters, (prior, field) => ReadSummary(prior.Name, field)),
            root["acceptance"].Number()
        );
        double nearest = root["minDistanceMpc"].Number(),
            farthest = root["maxDistanceMpc"].Number();
        return new ErrorModelFit(
            model,
            kind,
            summary,
            [.. series[0].Select((_, draw) => Array.ConvertAll(series, values => values[draw]))]
        )
        {
            MaximumLikelihood = Array.ConvertAll(parameters, field => field["maximumLikelihood"].Number()),
            Options = new FitOptions
            {
                Seed = root["seed"].Whole(),
                Walkers = root["walkers"].Count(),
                Steps = root["steps"].Count(),
            },
            GalaxyCount = root["galaxies"].Count(),
            MinMeasurements = root["minMeasurements"].Count(),
            MinDistanceMpc =
                nearest > 0 && nearest <= farthest
                    ? nearest
                    : throw root["minDistanceMpc"].IsNot("between 0 and maxDistanceMpc"),
            MaxDistanceMpc = farthest,
            SelectedMethods = [.. root["methods"].Items().Select(item => item.Text())],
            Warnings = [.. root["warnings"].Items().Select(item => item.Text())],
        };
    }

    private static ErrorModel ReadModel(Field root, ErrorForm? ownForm)
    {
        string form = root["form"].Text(),
            likelihood = root["likelihood"].Text();
        return new ErrorModel(
            Array.Find([ownForm, PaperForm.Linear, PaperForm.Quadrature], known => known?.Name == form)
                ?? throw new FormatException(
                    $"Its form \"{form}\" is not built in. Load it in code, and pass that form."
                ),
            Array.Find(Likelihood.All, known => known.Name == likelihood)
                ?? throw root["likelihood"].IsNot("a likelihood that this Galdist has")
        );
    }

    private static double[] ReadDraws(Field draws, FlatPrior prior) =>
        draws.Items().Select(item => item.Number()).ToArray() is [_, ..] values && values.All(prior.Contains)
            ? values
            : throw draws.IsNot($"a list of values within {prior}");

    private static ParameterSummary ReadSummary(string name, Field field) =>
        new(
            name,
            field["mean"].Number(),
            field["sd"].Number(),
            new Percentiles(field["p16"].Number(), field["p50"].Number(), field["p84"].Number()),
            AutocorrelationTime.Restore(
                field["tau"].Number(),
                field["stepsUsed"].Whole(),
                field["stepsNeeded"].Whole(),
                field["stuckWalkers"].Count()
            ),
            field["ess"].Number() is > 0 and double ess ? ess : throw field["ess"].IsNot("positive")
        );

    /// <summary>A value that knows its path, so that a message can name it.</summary>
    private readonly record struct Field(string Path, JsonElement Value)
    {
        public Field this[string name] =>
            Has(name)
                ? new Field(Child(name), Value.GetProperty(name))
                : throw new FormatException($"The model is damaged: \"{Child(name)}\" is missing.");

        public bool Has(string name) => Value.ValueKind == JsonValueKind.Object && Value.TryGetProperty(name, out _);

        public string Text() => Value.ValueKind == JsonValueKind.String ? Value.GetString()! : throw IsNot("text");

        public double Number() =>
            Value.ValueKind == JsonValueKind.Number && Value.TryGetDouble(out double number) && double.IsFinite(number)
                ? number
                : throw IsNot("a finite number");

        public long Whole() =>
            Value.ValueKind == JsonValueKind.Number && Value.TryGetInt64(out long whole)
                ? whole
                : throw IsNot("a whole number");

        public int Count() => Whole() is >= 0 and <= int.MaxValue and long count ? (int)count : throw IsNot("a count");

        public IEnumerable<Field> Items()
        {
            string path = Path;
            return Value.ValueKind == JsonValueKind.Array
                ? Value.EnumerateArray().Select(item => new Field(path, item))
                : throw IsNot("a list");
        }

        public FormatException IsNot(string expected) => new($"The model is damaged: \"{Path}\" is not {expected}.");

        private string Child(string name) => Path.Length == 0 ? name : $"{Path}.{name}";
    }
}
