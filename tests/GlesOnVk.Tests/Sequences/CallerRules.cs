namespace GlesOnVk.Tests.Sequences;

/// <summary>
/// Keeps the rules that no driver can check for its caller: pointers are valid, and waits and work can end. Where
/// a bound buffer makes a pointer an offset, any value is fair.
/// </summary>
internal static class CallerRules
{
    private static readonly GLenum[] PixelStore =
    [
        GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS, GL_UNPACK_ROW_LENGTH, GL_UNPACK_IMAGE_HEIGHT,
        GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_IMAGES,
    ];

    public static void Apply(Dice dice, EntryPoint function, object[] arguments)
    {
        if (function.Name is "eglWaitSync" or "eglWaitSyncKHR")
        {
            // No other thread would signal a reusable sync.
            EGL.eglSignalSyncKHR((nint)Numbers.Of(arguments[0]), (nint)Numbers.Of(arguments[1]), EGLenum.EGL_SIGNALED);
        }

        // A descriptor that is imported is also closed, and ours are in use.
        if (function.IndexOf("fd") is >= 0 and int descriptor)
        {
            arguments[descriptor] = -1;
        }

        // No barrier can stand between the parts of a multi-draw, so those of a program that stores would race.
        if (function.IsMultiDraw && MayStore())
        {
            int draws = Math.Max(function.IndexOf("drawcount"), function.IndexOf("primcount"));
            arguments[draws] = Math.Min((int)Numbers.Of(arguments[draws]), 1);
        }

        if (function.IndexOf("indirect") is >= 0 and int indirect)
        {
            int commands = function.IsMultiDraw ? LimitCommands(function, arguments) : 1;
            arguments[indirect] = PlaceCommands(dice, function, commands);
            return;
        }

        if (function.IsMultiDraw && function.IndexOf("indices") is >= 0 and int indices)
        {
            nint start = Get(GL_ELEMENT_ARRAY_BUFFER_BINDING) == 0 ? ClientMemory.Input : 0;
            arguments[indices] = Enumerable.Range(0, ClientMemory.MaxExtent).Select(i => start + (4 * i)).ToArray();
        }

        int pointer = Array.FindIndex(function.Parameters, parameter => parameter.ParameterType == typeof(void*));
        if (pointer < 0)
        {
            return;
        }

        GLenum binding = function.Parameters[pointer].Name switch
        {
            "indices" => GL_ELEMENT_ARRAY_BUFFER_BINDING,
            "pointer" => GL_ARRAY_BUFFER_BINDING,
            _ when function.Name.StartsWith("glClear", StringComparison.Ordinal) => GL_NONE,
            _ when function.Name.Contains("Pixels", StringComparison.Ordinal) => GL_PIXEL_PACK_BUFFER_BINDING,
            _ when function.Name.Contains("Image", StringComparison.Ordinal) => GL_PIXEL_UNPACK_BUFFER_BINDING,
            _ => GL_NONE,
        };
        if (binding != GL_NONE && Get(binding) != 0)
        {
            arguments[pointer] = dice.Percent(5)
                ? dice.Of(-4, 1 << 20, int.MaxValue - 3, long.MaxValue - 3)
                : dice.Of(0, 0, 0, 4, 16, dice.Below(64));
            if (binding == GL_ELEMENT_ARRAY_BUFFER_BINDING && dice.Percent(2))
            {
                arguments[function.IndexOf("count")] = int.MaxValue;
            }
        }
        else if (binding == GL_ARRAY_BUFFER_BINDING || Exceeds(function, arguments, "size", ClientMemory.Capacity)
            || Exceeds(function, arguments, "imageSize", ClientMemory.Capacity))
        {
            // Client arrays are kept past the call, so only DrawMoves, which bounds its indices, makes any.
            arguments[pointer] = 0;
        }
        else if (binding is GL_PIXEL_PACK_BUFFER_BINDING or GL_PIXEL_UNPACK_BUFFER_BINDING)
        {
            BoundImage(function, arguments);
        }
    }

    /// <summary>Without a barrier, draws that store race, and the validation layer rightly says so.</summary>
    public static void OrderStores(EntryPoint function)
    {
        if (function.IsDraw && Get(GL_MINOR_VERSION) > 0)
        {
            glMemoryBarrier(
                GL_SHADER_STORAGE_BARRIER_BIT | GL_SHADER_IMAGE_ACCESS_BARRIER_BIT | GL_ATOMIC_COUNTER_BARRIER_BIT);
        }
    }

    private static bool MayStore()
    {
        if (Get(GL_MINOR_VERSION) == 0 || (uint)Get(GL_CURRENT_PROGRAM) is not (> 0 and var program))
        {
            return Get(GL_PROGRAM_PIPELINE_BINDING) != 0;
        }

        glGetProgramInterfaceiv(program, GL_SHADER_STORAGE_BLOCK, GL_ACTIVE_RESOURCES, out int blocks);
        return blocks > 0;
    }

    /// <summary>Packs the commands of a multi-draw, unless its stride is refused, and returns their count.</summary>
    private static int LimitCommands(EntryPoint function, object[] arguments)
    {
        int stride = function.IndexOf("stride");
        arguments[stride] = Numbers.Of(arguments[stride]) % 4 == 0 ? 0 : 2;
        return (int)Math.Max(1, Numbers.Of(arguments[function.IndexOf("drawcount")]));
    }

    /// <summary>Returns an offset that is refused, or one at which commands of little work have been written.</summary>
    private static long PlaceCommands(Dice dice, EntryPoint function, int count)
    {
        uint Few() => (uint)dice.Of(0, 1, 3, 3, 6);
        uint Start() => dice.Percent(5) ? dice.Of<uint>(1 << 20, int.MaxValue, uint.MaxValue) : Few();
        uint[] Command(int _) => !function.IsDraw ? [Few(), Few(), Few()]
            : function.IndexOf("type") < 0 ? [Few(), Few(), Start(), 0]
            : [Few(), Few(), Start(), Start(), 0];
        long offset = dice.Percent(5)
            ? dice.Of(-4, 1 << 20, long.MaxValue - 3)
            : dice.Of(0, 0, 4, 16, 84, 88, dice.Below(64));
        GLenum target = function.IsDraw ? GL_DRAW_INDIRECT_BUFFER : GL_DISPATCH_INDIRECT_BUFFER;
        glBufferSubData<uint>(target, (nint)offset, [.. Enumerable.Range(0, count).SelectMany(Command)]);

        // What does not fit the buffer is refused by both calls.
        return glGetError() is GL_NO_ERROR or GL_INVALID_VALUE ? offset : 1;
    }

    private static void BoundImage(EntryPoint function, object[] arguments)
    {
        foreach (GLenum name in PixelStore.Where(name => Get(name) > ClientMemory.MaxExtent))
        {
            glPixelStorei(name, 0);
        }

        // A texture of a wild size is refused, but any rectangle may be read.
        foreach (string extent in function.Name == "glReadPixels" ? ["width", "height"] : Array.Empty<string>())
        {
            if (Exceeds(function, arguments, extent, ClientMemory.MaxExtent))
            {
                arguments[function.IndexOf(extent)] = ClientMemory.MaxExtent;
            }
        }
    }

    private static bool Exceeds(EntryPoint function, object[] arguments, string parameter, long limit) =>
        function.IndexOf(parameter) is >= 0 and int index && Numbers.Of(arguments[index]) > limit;

    private static int Get(GLenum name)
    {
        glGetIntegerv(name, out int value);
        return value;
    }
}
