using System.Runtime.Loader;
using System.Text.Json;

namespace Opac.Aggregation.Plugins;

/// <summary>
/// Checks a plug-in's .deps.json before <see cref="AssemblyDependencyResolver"/> reads it. The resolver throws for text
/// that is no JSON, but its native code takes the structure on trust, and kills the process over a file such as
/// <c>{}</c>.
/// </summary>
internal static class DependencyManifest
{
    // A name that stands twice could mean one value here, and the other to the resolver.
    private static readonly JsonDocumentOptions Options = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
    };

    /// <summary>Checks that a file has the structure on which the resolver relies. It may also be absent.</summary>
    /// <exception cref="InvalidDataException">The file is damaged. The message names it.</exception>
    public static void Validate(string path)
    {
        if (!File.Exists(path))
        {
            return;
        }

        try
        {
            using var file = File.OpenRead(path);
            using var document = JsonDocument.Parse(file, Options);
            CheckRoot(document.RootElement);
        }
        catch (JsonException exception)
        {
            throw new InvalidDataException($"{path} is damaged. {exception.Message}");
        }
    }

    private static void CheckRoot(JsonElement root)
    {
        var runtimeTarget = Require(root, "runtimeTarget", JsonValueKind.Object);
        var targetName = Require(runtimeTarget, "name", JsonValueKind.String).GetString()!;
        var targets = Require(root, "targets", JsonValueKind.Object);
        foreach (var package in RequireObjects(targets, targetName))
        {
            CheckAssets(package);
        }

        foreach (var library in RequireObjects(root, "libraries"))
        {
            Require(library, "type", JsonValueKind.String);
            Require(library, "sha512", JsonValueKind.String);
        }

        if (root.TryGetProperty("runtimes", out _))
        {
            CheckFallbacks(Require(root, "runtimes", JsonValueKind.Object));
        }
    }

    private static void CheckAssets(JsonElement package)
    {
        OptionalObjects(package, "runtime");
        OptionalObjects(package, "native");
        OptionalObjects(package, "resources");
        foreach (var asset in OptionalObjects(package, "runtimeTargets"))
        {
            Require(asset, "rid", JsonValueKind.String);
            Require(asset, "assetType", JsonValueKind.String);
        }
    }

    /// <summary>Checks the lists that say which platforms' assets may stand in for those of another.</summary>
    private static void CheckFallbacks(JsonElement runtimes)
    {
        foreach (var platform in runtimes.EnumerateObject())
        {
            var fallbacks = Require(runtimes, platform.Name, JsonValueKind.Array);
            if (fallbacks.EnumerateArray().Any(fallback => fallback.ValueKind != JsonValueKind.String))
            {
                throw new JsonException($"Expected only strings in '{platform.Name}'.");
            }
        }
    }

    private static List<JsonElement> OptionalObjects(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out _) ? RequireObjects(parent, name) : [];

    /// <summary>Requires a property to be an object whose values are objects too, and returns those.</summary>
    private static List<JsonElement> RequireObjects(JsonElement parent, string name)
    {
        var map = Require(parent, name, JsonValueKind.Object);
        return [.. map.EnumerateObject().Select(entry => Require(map, entry.Name, JsonValueKind.Object))];
    }

    private static JsonElement Require(JsonElement parent, string name, JsonValueKind kind)
    {
        if (
            parent.ValueKind == JsonValueKind.Object
            && parent.TryGetProperty(name, out var value)
            && value.ValueKind == kind
        )
        {
            return value;
        }

        throw new JsonException($"Expected the {kind.ToString().ToLowerInvariant()} '{name}'.");
    }
}
