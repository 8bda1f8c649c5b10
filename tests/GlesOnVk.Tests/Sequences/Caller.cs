namespace GlesOnVk.Tests.Sequences;

/// <summary>
/// Makes calls by name. An argument that is null or left out is drawn, and so now and then is any other.
/// </summary>
internal sealed class Caller(Dice dice, EntryPoint[] functions, TextWriter? trace)
{
    private const double MutationPercent = 1;

    private readonly Dictionary<string, EntryPoint> _byName = functions.ToDictionary(function => function.Name);
    private bool _isExact;

    public ArgumentSource Arguments { get; } = new(dice);

    public long Count { get; private set; }

    /// <summary>Runs calls that are only safe together: what is given is neither changed nor checked.</summary>
    public void Exactly(Action calls)
    {
        _isExact = true;
        calls();
        _isExact = false;
    }

    public long Call(string name, params ReadOnlySpan<object?> given)
    {
        EntryPoint function = _byName[name];
        object[] values = new object[function.Parameters.Length];
        for (int i = 0; i < values.Length; i++)
        {
            // A list of strings has as many as the count that was given with it, so both stay.
            bool isKept = _isExact || !dice.Percent(MutationPercent) || HasStrings(given);
            values[i] = (i < given.Length && isKept ? given[i] : null)
                ?? Arguments.Draw(function, function.Parameters[i]);
        }

        if (!_isExact)
        {
            CallerRules.Apply(dice, function, values);
        }

        CallerRules.OrderStores(function);
        long result = Invoke(function, values);
        if (KindOfResult(function) is { } kind)
        {
            Arguments.Remember(kind, result);
        }

        return result;
    }

    private static bool HasStrings(ReadOnlySpan<object?> given) => given is [_, _, string[], ..];

    private static string? KindOfResult(EntryPoint function) => function.Name switch
    {
        "glCreateProgram" or "glCreateShaderProgramv" => "program",
        "glCreateShader" => "shader",
        "glFenceSync" => "sync",
        "eglCreateContext" => "ctx",
        "eglCreatePbufferSurface" => "surface",
        "eglCreateSync" or "eglCreateSyncKHR" => "EGL sync",
        "eglCreateImage" or "eglCreateImageKHR" => "image",
        "eglGetPlatformDisplay" => "dpy",
        _ => null,
    };

    private static string ShowArguments(EntryPoint function, object[] values, object[] passed) => string.Join(
        ", ",
        function.Parameters.Select((parameter, i) =>
            passed[i] is Enum value ? EnumPools.NameOf(function, parameter.Name!, value) : Show(values[i], passed[i])));

    private static string Show(object value, object passed) => value switch
    {
        string text => $"\"{text[..Math.Min(text.Length, 400)].ReplaceLineEndings(" ")}\"",
        Array items => $"[{string.Join(", ", items.Cast<object>().Select(item => Show(item, item)))}]",
        _ => $"{passed}",
    };

    private long Invoke(EntryPoint function, object[] values)
    {
        ClientMemory.Reset();
        object?[] passed = new object?[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            Type type = function.Parameters[i].ParameterType;
            passed[i] = Numbers.As(type, ClientMemory.Place(values[i], type));
        }

        trace?.Write($"{Count} {function.Name}({ShowArguments(function, values, passed!)})");
        long result = Numbers.Of(function.Invoker.Invoke(null, passed.AsSpan()));
        long error = function.IsEgl ? (long)EGL.eglGetError() % (long)EGLenum.EGL_SUCCESS : (long)glGetError();
        trace?.WriteLine($" = {result}{(error == 0 ? "" : $", error 0x{error:X}")}");
        Count++;
        function.Calls++;
        function.Accepted += error == 0 && EGL.eglGetCurrentContext() != 0 ? 1 : 0;
        return result;
    }
}
