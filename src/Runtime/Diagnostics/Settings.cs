using GlesOnVk.Platform;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.Diagnostics;

/// <summary>The kinds of message that GLESONVK_LOG can print.</summary>
[Flags]
internal enum LogTopics
{
    None = 0,
    Errors = 1 << 0,
    Performance = 1 << 1,
    Shaders = 1 << 2,
    All = Errors | Performance | Shaders,
}

/// <summary>The user's choices, from the environment. docs/settings.md describes them.</summary>
internal sealed class Settings
{
    private const string Prefix = "GLESONVK_";

    private static readonly string[] Variables =
        ["CACHE", "DEVICE", "DISABLE", "DUMP", "DUMP_ONLY", "LOG", "MAX_VERSION", "PRECISION", "STRICT", "VALIDATE"];

    // The others choose a device or a path. So does validation, whose layer reads settings from the working folder.
    private static readonly string[] SafeWithPrivileges =
        [Prefix + "DISABLE", Prefix + "LOG", Prefix + "MAX_VERSION", Prefix + "PRECISION", Prefix + "STRICT"];

    private static string? _dumpBase;

    private readonly Dictionary<string, string> _environment;

    /// <summary>Parses settings. A mistyped one is ignored, and listed in <see cref="Problems"/>.</summary>
    public Settings(Dictionary<string, string> environment)
    {
        _environment = environment;
        foreach (string name in environment.Keys)
        {
            if (name.StartsWith(Prefix, StringComparison.Ordinal)
                && Array.IndexOf(Variables, name[Prefix.Length..]) < 0)
            {
                Problems.Add(
                    $"{name} is not a setting. The settings are {Prefix}{string.Join($", {Prefix}", Variables)}");
            }
        }

        Topics = (LogTopics)Flags("LOG",
        [
            new("errors", (int)LogTopics.Errors), new("performance", (int)LogTopics.Performance),
            new("shaders", (int)LogTopics.Shaders), new("all", (int)LogTopics.All), new("1", (int)LogTopics.All),
            new("0", (int)LogTopics.None),
        ]);
        DumpFolder = FindDumpFolder();
        int only = OneOf("DUMP_ONLY", [new("shaders", 1), new("captures", 2)]);
        DumpsShaders = only != 2;
        DumpsCaptures = only != 1;
        IsStrict = OneOf("STRICT", [new("0", 0), new("1", 1)]) == 1;
        MaxVersion = GlVersion.Es32 - OneOf("MAX_VERSION", [new("3.0", 2), new("3.1", 1), new("3.2", 0)]);
        RelaxesPrecision = OneOf("PRECISION", [new("full", 0), new("relaxed", 1)]) == 1;

        List<Choice> features = [];
        foreach (FeatureRow row in FeatureTable.Rows)
        {
            features.Add(new Choice(row.Name, (long)row.Feature));
        }

        features.Add(new Choice("all", (long)Feature.All));
        Device = new DeviceOptions
        {
            Device = Value(Prefix + "DEVICE") is { } device ? Printable.Line(device) : null,
            Disabled = (Feature)Flags("DISABLE", features),
            Validation = (ValidationMode)OneOf("VALIDATE",
            [
                new("0", (int)ValidationMode.Off), new("1", (int)ValidationMode.Report),
                new("fatal", (int)ValidationMode.Fatal),
            ]),
            CacheFolder = OneOf("CACHE", [new("on", 0), new("off", 1)]) == 0 ? FindCacheFolder() : null,
            Report = Log.Write,
        };
    }

    /// <summary>What <see cref="Read"/> last found, or null before the first display is initialized.</summary>
    public static Settings? Current { get; private set; }

    public DeviceOptions Device { get; }

    public LogTopics Topics { get; }

    public bool LogsErrors => Topics.HasFlag(LogTopics.Errors);

    public string? DumpFolder { get; }

    public bool DumpsShaders { get; }

    public bool DumpsCaptures { get; }

    /// <summary>Whether to refuse everything that is otherwise accepted beyond the specifications.</summary>
    public bool IsStrict { get; }

    /// <summary>Whether the device may compute mediump and lowp values with 16 bits.</summary>
    public bool RelaxesPrecision { get; }

    public GlVersion MaxVersion { get; }

    public List<string> Problems { get; } = [];

    /// <summary>Reads the environment, and reports what is mistyped in it.</summary>
    public static Settings Read()
    {
        Dictionary<string, string> environment = [];
        foreach (System.Collections.DictionaryEntry variable in Environment.GetEnvironmentVariables())
        {
            if (!Host.Current.IsPrivileged || Array.IndexOf(SafeWithPrivileges, (string)variable.Key) >= 0)
            {
                environment[(string)variable.Key] = (string?)variable.Value ?? "";
            }
        }

        var settings = new Settings(environment);
        foreach (string problem in settings.Problems)
        {
            if (Current?.Problems.Contains(problem) != true)
            {
                Log.Write(Printable.Line(problem));
            }
        }

        return Current = settings;
    }

    private string? Value(string name) => _environment.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;

    private long Flags(string variable, List<Choice> choices)
    {
        long flags = 0;
        string list = Value(Prefix + variable) ?? "";
        foreach (string word in list.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
        {
            flags |= Choose(variable, word, choices);
        }

        return flags;
    }

    private int OneOf(string variable, List<Choice> choices) =>
        Value(Prefix + variable) is { } word ? (int)Choose(variable, word.Trim(), choices) : 0;

    private long Choose(string variable, string word, List<Choice> choices)
    {
        if (choices.Find(choice => choice.Word.Equals(word, StringComparison.OrdinalIgnoreCase)) is { } chosen)
        {
            return chosen.Value;
        }

        string valid = string.Join(", ", choices.ConvertAll(choice => choice.Word));
        Problems.Add($"{Prefix}{variable} has the unknown value '{word}'. The values are {valid}");
        return 0;
    }

    // A relative folder is fixed once, so that it does not follow the program's chdir.
    private string? FindDumpFolder()
    {
        string? folder = Value(Prefix + "DUMP");
        if (folder is null || Path.IsPathRooted(folder))
        {
            return folder;
        }

        try
        {
            return Path.Join(_dumpBase ??= Host.Current.DumpBase ?? Environment.CurrentDirectory, folder);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            Problems.Add($"{Prefix}DUMP is ignored: it is relative, and the working folder cannot be found");
            return null;
        }
    }

    private string? FindCacheFolder() =>
        Host.Current.FindCacheFolder(Value) is { } caches ? Path.Join(caches, "glesonvk") : null;

    private sealed class Choice(string word, long value)
    {
        public string Word { get; } = word;

        public long Value { get; } = value;
    }
}
