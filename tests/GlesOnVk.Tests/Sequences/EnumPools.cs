using System.Text.RegularExpressions;

namespace GlesOnVk.Tests.Sequences;

/// <summary>The values that each enum parameter is likely to accept.</summary>
internal static class EnumPools
{
    private const string Comparisons = "NEVER|LESS|L?EQUAL|GREATER|NOTEQUAL|GEQUAL|ALWAYS";
    private const string IndexedBuffers = "(UNIFORM|TRANSFORM_FEEDBACK|SHADER_STORAGE|ATOMIC_COUNTER)_BUFFER";
    private const string Buffers =
        $"(ARRAY|ELEMENT_ARRAY|COPY_.*|PIXEL_.*PACK|.*_INDIRECT|TEXTURE)_BUFFER|{IndexedBuffers}";
    private const string Stages = "(VERTEX|TESS_CONTROL|TESS_EVALUATION|GEOMETRY|FRAGMENT|COMPUTE)_SHADER";
    private const string Layered = "3D|(2D|CUBE_MAP|2D_MULTISAMPLE)_ARRAY";
    private const string Attachments = "COLOR_ATTACHMENT[0-3]|(DEPTH|STENCIL|DEPTH_STENCIL)_ATTACHMENT";
    private const string Formats =
        "(RED|RG|RGBA?)(_INTEGER)?|BGRA_EXT|ALPHA|LUMINANCE(_ALPHA)?|DEPTH_(COMPONENT|STENCIL)";
    private const string SizedFormats = @"(R|RG|S?RGBA?|BGRA)\d.*|DEPTH(_COMPONENT)?\d.*|STENCIL_INDEX8";

    // Patterns for "function.parameter", and for the names of its values without their prefix. The first row wins.
    private static readonly (string Parameter, string Values)[] Rows =
    [
        (@"egl.*\.api", "OPENGL_ES_API"),
        (@"egl.*\.platform", "PLATFORM_SURFACELESS_MESA"),
        (@"egl.*\.target", "GL_TEXTURE_.*|GL_RENDERBUFFER"),
        (@"egl.*\.type", "SYNC_(FENCE|REUSABLE_KHR)"),
        (@"egl.*\.flags", "FALSE|SYNC_FLUSH_COMMANDS_BIT"),
        (@"egl.*\.mode", "(UN)?SIGNALED"),
        (@"egl.*\.buffer", "BACK_BUFFER"),
        (@"egl.*\.readdraw", "READ|DRAW"),
        (@"egl.*\.name", "VENDOR|VERSION|EXTENSIONS|CLIENT_APIS"),
        (@"eglGetSync.*", "SYNC_(TYPE|STATUS|CONDITION)"),
        (@"egl.*", "WIDTH|HEIGHT|.*_SIZE|CONFIG_ID|CONTEXT_.*|TEXTURE_.*|MIPMAP_.*|SWAP_BEHAVIOR|GL_.*|CORE_NATIVE.*"),
        (@".*\.cap", "BLEND|CULL_FACE|(DEPTH|STENCIL|SCISSOR)_TEST|POLYGON_OFFSET_FILL|RASTERIZER_DISCARD|DITHER"
            + "|SAMPLE_(MASK|SHADING)|SAMPLE_(ALPHA_TO_)?COVERAGE|PRIMITIVE_RESTART_FIXED_INDEX|DEBUG_OUTPUT.*"
            + "|DEPTH_CLAMP_EXT|CLIP_DISTANCE[01]_EXT|BLEND_ADVANCED_COHERENT_KHR"),
        (@"glActiveTexture.*", "TEXTURE([0-5]|31)"),
        (@"gl(Enable|Disable|IsEnabled)i.*", "BLEND"),
        (@"glBlendEq.*", "FUNC_.*|MIN|MAX|MULTIPLY|HSL_HUE"),
        (@"glClipControl.*\.origin", "(LOWER|UPPER)_LEFT_EXT"),
        (@"glClipControl.*", "(NEGATIVE_ONE|ZERO)_TO_ONE_EXT"),
        (@"glBufferStorage.*\.flags", "MAP_(READ|WRITE|PERSISTENT|COHERENT)_BIT.*|DYNAMIC_STORAGE_BIT_EXT"),
        (@"gl(LabelObject|GetObjectLabelEXT).*", ".*_OBJECT_EXT|TEXTURE|SAMPLER|(RENDER|FRAME)BUFFER"),
        (@"glGetUnsignedByte.*", "(DEVICE|DRIVER)_UUID_EXT"),
        (@".*MemoryObjectParameter.*", "DEDICATED_MEMORY_OBJECT_EXT"),
        (@".*\.handleType", "HANDLE_TYPE_OPAQUE_FD_EXT"),
        (@"glPatch.*", "PATCH_VERTICES"),
        (@"glTexBuffer.*\.target", "TEXTURE_BUFFER"),
        (@".*\.(src|dst)Target", $"RENDERBUFFER|TEXTURE_(2D|CUBE_MAP|{Layered})"),
        (@"glBlendFunc.*", "ZERO|ONE|(ONE_MINUS_)?(SRC1?|DST|CONSTANT)_(COLOR|ALPHA)(_EXT)?|SRC_ALPHA_SATURATE"),
        (@".*\.func", Comparisons),
        (@".*\.face|glCullFace.*", "FRONT|BACK|FRONT_AND_BACK"),
        (@"glFrontFace.*", "C?CW"),
        (@"glStencilOp.*", "KEEP|ZERO|REPLACE|INVERT|(IN|DE)CR(_WRAP)?"),
        (@"glHint\.target", ".*_HINT"),
        (@"glHint\.mode", "FASTEST|NICEST|DONT_CARE"),
        (@".*\.primitiveMode", "POINTS|LINES|TRIANGLES"),
        (@".*\.mode", "POINTS|LINES|LINE_(LOOP|STRIP)|TRIANGLES|TRIANGLE_(STRIP|FAN)|.*_ADJACENCY|PATCHES"),
        (@".*\.bufferMode", "(INTERLEAVED|SEPARATE)_ATTRIBS"),
        (@"glCreateShader.*|.*\.shadertype", Stages),
        (@".*\.stages", ".*_SHADER_BITS?"),
        (@".*ByRegion.*", "(ATOMIC_COUNTER|FRAMEBUFFER|SHADER_.*|TEXTURE_FETCH|UNIFORM|ALL)_BARRIER_BITS?"),
        (@".*\.barriers", ".*_BARRIER_BITS?"),
        (@"glBindImageTexture\.access", "(READ|WRITE)_ONLY|READ_WRITE"),
        (@"glBindImageTexture\.format", "RGBA(8|16|32)(F|U?I)|R32(F|U?I)|RGBA8(_SNORM)?"),
        (@".*\.programInterface", "UNIFORM(_BLOCK)?|PROGRAM_(IN|OUT)PUT|BUFFER_VARIABLE|SHADER_STORAGE_BLOCK"
            + "|ATOMIC_COUNTER_BUFFER|TRANSFORM_FEEDBACK_(VARYING|BUFFER)"),
        (@".*\.props", "NAME_LENGTH|TYPE|(TOP_LEVEL_)?ARRAY_(SIZE|STRIDE)|OFFSET|BLOCK_INDEX|MATRIX_STRIDE|LOCATION"
            + "|IS_ROW_MAJOR|ATOMIC_.*_INDEX|BUFFER_(BINDING|DATA_SIZE)|(NUM_)?ACTIVE_VARIABLES|REFERENCED_BY.*"
            + "|IS_PER_PATCH|TRANSFORM_FEEDBACK_BUFFER_(INDEX|STRIDE)"),
        (@"glGetProgramInterface.*", "ACTIVE_RESOURCES|MAX_NAME_LENGTH|MAX_NUM_ACTIVE_VARIABLES"),
        (@"glGetProgramPipeline.*", $"ACTIVE_PROGRAM|{Stages}|VALIDATE_STATUS|INFO_LOG_LENGTH"),
        (@"gl(Get)?FramebufferParameter.*\.pname", "FRAMEBUFFER_DEFAULT_.*"),
        (@"glGetMultisample.*", "SAMPLE_POSITION"),
        (@"glGetTexLevel.*\.pname", "TEXTURE_(WIDTH|HEIGHT|DEPTH|INTERNAL.*|.*_(SIZE|TYPE)|COMPRESSED|.*SAMPLE.*)"),
        (@"glGetTexLevel.*", $"TEXTURE_(2D|2D_MULTISAMPLE|CUBE_MAP_POSITIVE_X|BUFFER|{Layered})"),
        (@"glTexStorage3DMultisample.*\.target", "TEXTURE_2D_MULTISAMPLE_ARRAY"),
        (@"glTexStorage2DMultisample\.target", "TEXTURE_2D_MULTISAMPLE"),
        (@".*\.precisiontype", "(LOW|MEDIUM|HIGH)_(FLOAT|INT)"),
        (@".*\.usage", "(STREAM|STATIC|DYNAMIC)_(DRAW|READ|COPY)"),
        (@"glMapBufferOES\.access", "WRITE_ONLY_OES"),
        (@".*\.access", "MAP_(READ|WRITE)_BIT"),
        (@".*\.mask", "(COLOR|DEPTH|STENCIL)_BUFFER_BIT"),
        (@".*\.flags", "NONE|SYNC_FLUSH_COMMANDS_BIT"),
        (@".*\.condition", "SYNC_GPU_COMMANDS_COMPLETE"),
        (@".*\.filter", "NEAREST|LINEAR"),
        (@"glClearBuffer.*", "COLOR|DEPTH|STENCIL|DEPTH_STENCIL"),
        (@".*\.(src|bufs)", "NONE|BACK|COLOR_ATTACHMENT[0-3]"),
        (@".*\.attachments|glGetFramebuffer.*\.attachment", $"{Attachments}|COLOR|BACK|DEPTH|STENCIL"),
        (@".*\.attachment", Attachments),
        (@"glDraw.*\.type", "UNSIGNED_(BYTE|SHORT|INT)"),
        (@"glVertexAttrib.*\.type", "(UNSIGNED_)?(BYTE|SHORT|INT|INT_2_10_10_10_REV)|FIXED|(HALF_)?FLOAT"),
        (@".*Debug.*\.(source|sources)", "DEBUG_SOURCE_.*|DONT_CARE"),
        (@".*Debug.*\.(type|types)", "DEBUG_TYPE_.*|DONT_CARE"),
        (@".*Debug.*", "DEBUG_SEVERITY_.*|DONT_CARE"),
        (@".*\.identifier", "(BUFFER|SHADER|PROGRAM|VERTEX_ARRAY|QUERY|SAMPLER|PROGRAM_PIPELINE)_KHR|TEXTURE"
            + "|(RENDER|FRAME)BUFFER"),
        (@".*\.type", "(UNSIGNED_)?(BYTE|SHORT|INT)|UNSIGNED_(SHORT|INT)_[1-5].*|(HALF_)?FLOAT(_OES|_32.*)?"),
        (@"glCompressed.*format", "COMPRESSED_(S?R.*|SIGNED.*)|ETC1.*"),
        (@".*\.format", Formats),
        (@"glCopyTex.*\.internalformat", "RGBA?8?|ALPHA|LUMINANCE(_ALPHA)?|RG?8|RGB565|SRGB8.*|RGBA(8UI|16F|32I)"),
        (@".*\.internal[fF]ormat", SizedFormats),
        (@"glGetString.*", "VENDOR|RENDERER|(SHADING_LANGUAGE_)?VERSION|EXTENSIONS"),
        (@"glPixelStore.*", "(UN)?PACK_.*"),
        (@".*(Tex|Sampler)Parameter.*\.pname",
            "TEXTURE_(M(IN|A[GX])_.*|WRAP_.|BASE_LEVEL|COMPARE_.*|SWIZZLE_.|IMMUT.*|BORDER_COLOR)"
            + "|DEPTH_STENCIL_TEXTURE_MODE"),
        (@".*(Tex|Sampler)Parameter.*\.params?", "(NEAREST|LINEAR).*|.*REPEAT|CLAMP_TO_.*|RED|ALPHA|ZERO|ONE"
            + $"|COMPARE_REF_TO_TEXTURE|STENCIL_INDEX|DEPTH_COMPONENT|{Comparisons}"),
        (@"glGetBuffer.*\.pname", "BUFFER_(SIZE|USAGE|ACCESS.*|MAP.*)"),
        (@"glGetFramebuffer.*\.pname", "FRAMEBUFFER_ATTACHMENT_.*"),
        (@"glGetRenderbuffer.*\.pname", "RENDERBUFFER_.*"),
        (@"glGetVertexAttrib.*", "VERTEX_ATTRIB_.*|CURRENT_VERTEX_ATTRIB"),
        (@"glGetQuery.*\.pname", "CURRENT_QUERY|QUERY_(RESULT|COUNTER).*"),
        (@"glGetSync.*", "OBJECT_TYPE|SYNC_(STATUS|CONDITION|FLAGS)"),
        (@"glGetInternalformat.*\.pname", "SAMPLES|NUM_SAMPLE_COUNTS"),
        (@"glGetActiveUniform.*", "UNIFORM_.*"),
        (@"glGetPointer.*", "DEBUG_CALLBACK_.*"),
        (@"gl(GetShader|GetProgram|ProgramParameter).*",
            ".*_STATUS.*|ACTIVE_[AU].*|.*_LENGTH|SHADER_TYPE|PROGRAM_(BIN.*|SEPARABLE)|COMPUTE_WORK_GROUP_SIZE"
            + "|GEOMETRY_(VERTICES_OUT|.*PUT_TYPE)|TESS_GEN_.*"),
        (@".*i_v\.target", $"{IndexedBuffers}_(BINDING|START|SIZE)|(IMAGE|VERTEX)_BINDING_.*|SAMPLE_MASK_VALUE"
            + "|MAX_COMPUTE_WORK_GROUP_(COUNT|SIZE)|BLEND_(SRC|DST|EQUATION)_.*|COLOR_WRITEMASK"),
        (@"glBindBuffer(Base|Range).*", IndexedBuffers),
        (@"gl.*Buffer.*", Buffers),
        (@".*Query.*", "ANY_SAMPLES.*|TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN|TIME(_ELAPSED|STAMP)_EXT"
            + "|PRIMITIVES_GENERATED|TRANSFORM_FEEDBACK_.*OVERFLOW"),
        (@"glBindTransformFeedback.*", "TRANSFORM_FEEDBACK"),
        (@".*\.textarget|.*Image2D.*", "TEXTURE_2D|TEXTURE_CUBE_MAP_POSITIVE_[XY]"),
        (@".*Framebuffer.*\.target", "((DRAW|READ)_)?FRAMEBUFFER"),
        (@".*(Renderbuffer|Internalformat).*", "RENDERBUFFER"),
        (@".*3D.*", "TEXTURE_(3D|2D_ARRAY|CUBE_MAP_ARRAY)"),
        (@".*2D.*", "TEXTURE_(2D|CUBE_MAP)"),
        (@".*\.target", $"TEXTURE_(2D|CUBE_MAP|2D_MULTISAMPLE|BUFFER|{Layered})"),
        (".*", ".*"),
    ];

    private static readonly Dictionary<(string, string), (string Name, long Value)[]> Known = [];

    /// <summary>With no parameter, any value at all.</summary>
    public static long Draw(Dice dice, EntryPoint function, string parameter = "") =>
        dice.Of<(string Name, long Value)>(Members(function, parameter)).Value;

    /// <summary>Many names share a value, and this is the one that suits the parameter.</summary>
    public static string NameOf(EntryPoint function, string parameter, Enum value) =>
        Array.Find(Members(function, parameter), member => member.Value == Numbers.Of(value)).Name ?? $"{value}";

    private static (string Name, long Value)[] Members(EntryPoint function, string parameter)
    {
        if (!Known.TryGetValue((function.Name, parameter), out (string Name, long Value)[]? members))
        {
            string pattern = parameter == ""
                ? ".*"
                : Rows.First(row => Regex.IsMatch($"{function.Name}.{parameter}", $"^({row.Parameter})$")).Values;
            Type type = function.IsEgl ? typeof(EGLenum) : typeof(GLenum);
            var wanted = new Regex($"^E?GL_({pattern})$");
            Known[(function.Name, parameter)] = members =
            [
                .. from name in Enum.GetNames(type)
                   where wanted.IsMatch(name)
                   let value = Numbers.Of(Enum.Parse(type, name))
                   orderby value
                   select (name, value),
            ];
        }

        return members;
    }
}
