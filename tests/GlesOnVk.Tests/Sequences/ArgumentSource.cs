using System.Reflection;
using System.Runtime.InteropServices;

namespace GlesOnVk.Tests.Sequences;

/// <summary>
/// Draws an argument from its parameter's name and type: mostly a likely value, and sometimes a wild one.
/// </summary>
internal sealed unsafe class ArgumentSource(Dice dice)
{
    private const double WildPercent = 4;
    private const int MaxCount = 8;

    private readonly Dictionary<string, List<long>> _made = [];

    /// <summary>Keeps a new handle for later calls. The latest few are kept, even when they have gone stale.</summary>
    public void Remember(string kind, long handle)
    {
        List<long> handles = _made.TryGetValue(kind, out List<long>? known) ? known : _made[kind] = [];
        if (handle != 0 && !handles.Contains(handle))
        {
            handles.Add(handle);
            handles.RemoveRange(0, handles.Count > 6 ? 1 : 0);
        }
    }

    public long Recent(string kind) =>
        _made.GetValueOrDefault(kind) is [_, ..] handles ? handles[dice.Below(handles.Count)] : 0;

    /// <summary>Objects get few names, so that calls meet at them.</summary>
    public long Name() => dice.Percent(WildPercent) ? dice.Of<long>(0, 1000, 1 << 20, uint.MaxValue) : dice.Below(9);

    public object Draw(EntryPoint function, ParameterInfo parameter)
    {
        (Type type, string name) = (parameter.ParameterType, parameter.Name!);
        bool isWild = dice.Percent(WildPercent);
        return type.IsPointer ? Pointer(function, type, name)
            : type.IsEnum ? Enumerant(function, name, isWild)
            : type == typeof(bool) ? dice.Percent(50)
            : type == typeof(float) && name != "param" ? (object)Real(isWild)
            : Handle(function, name, isWild) ?? Integer(function, name, isWild);
    }

    [UnmanagedCallersOnly]
    private static void ReadMessage(uint source, uint type, uint id, uint severity, int length, byte* text, nint user)
    {
        if (text[length] != 0)
        {
            Console.Error.WriteLine("a debug message does not end where its length says");
        }
    }

    private float Real(bool isWild) => isWild
        ? dice.Of(float.NaN, float.PositiveInfinity, float.NegativeInfinity, float.MaxValue, float.Epsilon, -0f)
        : (dice.Below(13) - 4) / 4f;

    private long Enumerant(EntryPoint function, string name, bool isWild)
    {
        // A real window system's platform would connect to whatever display the machine has.
        if (isWild)
        {
            return name == "platform" || dice.Percent(20)
                ? dice.Of<long>(0, 1, 0xFFFF, uint.MaxValue)
                : EnumPools.Draw(dice, function);
        }

        long value = EnumPools.Draw(dice, function, name);
        return name is "access" && function.IndexOf("length") >= 0 && dice.Percent(50) ? value | (long)dice.Below(64)
            : name is "mask" or "barriers" or "stages" or "flags" ? value | EnumPools.Draw(dice, function, name)
            : value;
    }

    private long? Handle(EntryPoint function, string name, bool isWild) => name switch
    {
        "display_id" or "win" or "pixmap" or "target" => 0,
        "callback" when function.IsEgl => 0,
        "callback" =>
            dice.Of(0, (nint)(delegate* unmanaged<uint, uint, uint, uint, int, byte*, nint, void>)&ReadMessage),
        "dpy" or "config" or "ctx" or "surface" or "sync" or "image" or "program" or "shader" when isWild =>
            dice.Of(0, 1, -1, Recent("ctx"), Recent("surface"), Recent("program"), Recent("shader")),
        "dpy" or "config" or "ctx" or "surface" or "image" or "program" or "shader" => Recent(name),
        "sync" => Recent(function.IsEgl ? "EGL sync" : name),
        "share_context" => dice.Of(0, Recent("ctx"), Recent("ctx")),
        "draw" or "read" => Recent("surface"),
        "buffer" or "texture" or "framebuffer" or "renderbuffer" or "sampler" or "array" or "id" or "name"
            or "pipeline" or "srcName" or "dstName" or "memory" or "memoryObject" or "object" => Name(),
        _ => null,
    };

    // The wild sizes are refused or cheap. Valid work that takes minutes, such as 2^31 instances, is left out.
    private long Integer(EntryPoint function, string name, bool isWild) => name switch
    {
        "timeout" => function.Name == "glWaitSync" && !isWild ? -1 : dice.Of(0, 1000),
        "count" or "first" or "start" or "end" when function.IsDraw => isWild
            ? dice.Of(-1, int.MinValue, name == "count" ? -2 : int.MaxValue)
            : dice.Of(0, 3, 3, 6, 6, dice.Below(64)),
        "num_groups_x" or "num_groups_y" or "num_groups_z" => isWild ? dice.Of(0u, uint.MaxValue) : dice.Of(1, 1, 2, 5),
        "n" or "count" or "numAttachments" or "uniformCount" or "instancecount" or "config_size" or "propCount"
            or "primcount" or "drawcount" or "n_rects" or "max_devices" =>
            isWild ? dice.Of(-1, int.MinValue, 0, MaxCount) : dice.Of(1, 1, 2, 3),
        "length" when !function.Name.Contains("Map", StringComparison.Ordinal) =>
            dice.Of(-1, -1, 0, dice.Below(ClientMemory.MaxExtent)),
        "bufSize" => dice.Of(isWild ? -1 : 0, 1, 16, 4096, ClientMemory.Capacity),
        _ when isWild => dice.Of(-1, -64, 16385, int.MaxValue, int.MinValue, long.MaxValue, long.MinValue),
        "border" => 0,
        "location" => dice.Below(12) - 1,
        "level" or "srcLevel" or "dstLevel" => dice.Of(0, 0, 0, 0, 1, 2, dice.Below(16)),
        "levels" or "depth" or "srcDepth" or "value" or "numViews" => dice.Of(1, 2, 4, dice.Below(8)),
        "width" or "height" or "srcWidth" or "srcHeight" =>
            dice.Of(1, 4, 16, 16, dice.Below(ClientMemory.MaxExtent + 1)),
        "samples" => dice.Of(0, 1, 4, 4, 8),
        "size" when function.Name.StartsWith("glVertex", StringComparison.Ordinal) => 1 + dice.Below(4),
        "size" or "length" or "imageSize" => dice.Of(8, 16, 64, 128, 256, 4096, dice.Below(512)),
        "offset" or "readOffset" or "writeOffset" or "stride" or "relativeoffset" =>
            dice.Of(0, 0, 0, 4, 16, 256, dice.Below(64)),
        "param" when function.Name is not ("glPixelStorei" or "glFramebufferParameteri") && dice.Percent(70) =>
            Enumerant(function, name, isWild),
        "param" => dice.Of(0, 0, 0, 1, 2, 4, 8, dice.Below(ClientMemory.MaxExtent)),
        "srcX1" or "srcY1" or "dstX1" or "dstY1" or "mask" or "ref" => dice.Of(16, 16, dice.Below(256)),
        "index" or "unit" or "uniformBlockBinding" or "attribindex" or "bindingindex" =>
            dice.Of(0, 1, 2, 3, dice.Below(17)),
        _ => dice.Of(0, 0, 0, 1, 2, dice.Below(20)),
    };

    private object Pointer(EntryPoint function, Type type, string name)
    {
        T[] Several<T>(Func<T> draw) => [.. Enumerable.Range(0, MaxCount).Select(_ => draw())];
        bool isQuery = function.Name.Contains("Gen", StringComparison.Ordinal)
            || function.Name.Contains("Get", StringComparison.Ordinal)
            || function.Name.Contains("Read", StringComparison.Ordinal);
        return name switch
        {
            "native_display" or "native_window" or "native_pixmap" or "userParam" => 0,
            _ when function.IsMultiDraw => Several(() => Integer(function, name, dice.Percent(1))),
            "rects" => Several(() => dice.Below(20)),
            "ptr" => Recent("sync"),
            "attrib_list" => dice.Percent(10) ? 0 : Attributes(function),
            "string" or "strings" => Several(() => dice.Of(
                SequenceShaders.Vertex(dice), SequenceShaders.Fragment(dice), Es31Shaders.Of(dice, GL_COMPUTE_SHADER),
                "", "{")),
            "varyings" or "uniformNames" => Several(() => dice.Of<string>(SequenceShaders.Names)),
            "length" when !isQuery => dice.Percent(70) ? 0 : Several(() => dice.Of(-1, 0, 10)),
            "bufs" or "attachments" or "props" => Several(() => Enumerant(function, name, dice.Percent(1))),
            "name" or "uniformBlockName" or "procname" when function.IndexOf("bufSize") < 0 =>
                dice.Of<string>(SequenceShaders.Names),
            "uniformIndices" when function.IndexOf("params") >= 0 => Several(Name),
            _ when isQuery || function.IsEgl => ClientMemory.Output,
            _ when type == typeof(byte*) => dice.Of<string>(SequenceShaders.Names),
            _ when type == typeof(uint*) => Several(Name),
            "pixels" or "data" when dice.Percent(15) => 0,
            _ => ClientMemory.Input + (dice.Below(8) * 4096) + (type == typeof(void*) && dice.Percent(5) ? 1 : 0),
        };
    }

    private long[] Attributes(EntryPoint function)
    {
        List<long> list = [];
        for (int pairs = dice.Of(0, 0, 1, 3); pairs > 0; pairs--)
        {
            list.Add(Enumerant(function, "attribute", dice.Percent(WildPercent)));
            list.Add(dice.Of(0, 1, 3, 16, -1, int.MaxValue, Enumerant(function, "value", isWild: true)));
        }

        return [.. list, (long)EGLenum.EGL_NONE];
    }
}
