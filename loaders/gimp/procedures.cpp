// How GIMP 2.10 and GIMP 3 learn of the plug-in's procedures, and call them.
#include "export/export.hpp"
#include "load/load.hpp"

#include <lazuli/error.hpp>

#include <algorithm>
#include <array>
#include <optional>

namespace lazuli::gimp {
namespace {

struct FileFormat {
    const char* procedure;
    const char* title;
    const char* mime_types;
    const char* extensions;
    const char* magics; ///< Offset, type and value. An offset with "&" needs the next test too.
};

constexpr std::array file_formats{
    FileFormat{"file-lazuli-lzp-load", "LazPaint image", LAZULI_LZP_TYPES, LAZULI_LZP_EXTENSIONS,
               "0,string,LazPaint,8&,long,0x07000000,12,string,Preview"},
    FileFormat{"file-lazuli-cz-load", "LUCA System CZ image", LAZULI_CZ_TYPES, LAZULI_CZ_EXTENSIONS,
               "0,long,0x435A3000,0,long,0x435A3100,0,long,0x435A3200,0,long,0x435A3300,"
               "0,long,0x435A3400,0,long,0x435A3500"}};
/// A CZ file needs its template, so `lazuli patch` writes those.
constexpr const FileFormat& exported_format = file_formats[0];

/// Without it, the Open dialog would load all layers for its preview, and show our messages.
constexpr const char* thumbnail_procedure = "file-lazuli-load-thumb";
constexpr const char* load_purpose = "Loads a LazPaint or CZ picture";
constexpr const char* export_purpose = "Exports a LazPaint painting";
constexpr const char* all_image_types = "*";

/// Runs `work`, and returns its error if it fails.
std::optional<std::string> error_of(const auto& work) noexcept try {
    // We only copy pixels. Loading the filters, and loading or searching for fast colour
    // conversions, would take longer than most files do.
    g_setenv("GEGL_PATH", "/nonexistent", TRUE);
    g_setenv("BABL_INHIBIT_CACHE", "1", TRUE);
    g_setenv("BABL_PATH_LENGTH", "1", TRUE);
    gegl_init(nullptr, nullptr);
    // Each tile is used once, so a larger cache would only make the process touch more memory.
    g_object_set(gegl_config(), "tile-cache-size", guint64{8} << 20, nullptr);
    work();
    return std::nullopt;
} catch (const std::bad_alloc&) {
    return "out of memory";
} catch (const std::exception& error) {
    return printable(error.what());
}

#if GIMP_MAJOR_VERSION >= 3

constexpr const char* export_procedure = "file-lazuli-lzp-export";

GimpValueArray* answer(GimpProcedure* procedure, const std::optional<std::string>& error) {
    return gimp_procedure_new_return_values(
        procedure, error ? GIMP_PDB_EXECUTION_ERROR : GIMP_PDB_SUCCESS,
        error ? g_error_new_literal(G_FILE_ERROR, G_FILE_ERROR_FAILED, error->c_str()) : nullptr);
}

std::string path_of(GFile* file) {
    const char* const path = g_file_peek_path(file);
    return path != nullptr ? path : throw std::runtime_error("the file is not on this computer");
}

GimpValueArray* run_load(GimpProcedure* procedure, GimpRunMode /*mode*/, GFile* file,
                         GimpMetadata* /*metadata*/, GimpMetadataLoadFlags* /*flags*/,
                         GimpProcedureConfig* /*config*/, gpointer /*data*/) {
    ImageHandle image{};
    const auto error = error_of([&] { image = load(path_of(file)); });
    GimpValueArray* values = answer(procedure, error);
    if (!error) {
        GIMP_VALUES_SET_IMAGE(values, 1, image);
    }
    return values;
}

GimpValueArray* run_thumbnail(GimpProcedure* procedure, GFile* file, gint side,
                              GimpProcedureConfig* /*config*/, gpointer /*data*/) {
    Preview preview;
    const auto error = error_of([&] { preview = load_preview(path_of(file), side); });
    GimpValueArray* values = answer(procedure, error);
    if (!error) {
        GIMP_VALUES_SET_IMAGE(values, 1, preview.image);
        GIMP_VALUES_SET_INT(values, 2, static_cast<gint>(preview.size.width));
        GIMP_VALUES_SET_INT(values, 3, static_cast<gint>(preview.size.height));
        GIMP_VALUES_SET_ENUM(values, 4, GIMP_RGBA_IMAGE);
        GIMP_VALUES_SET_INT(values, 5, static_cast<gint>(preview.layers));
    }
    return values;
}

GimpValueArray* run_export(GimpProcedure* procedure, GimpRunMode /*mode*/, GimpImage* image,
                           GFile* file, GimpExportOptions* /*options*/, GimpMetadata* /*metadata*/,
                           GimpProcedureConfig* /*config*/, gpointer /*data*/) {
    return answer(procedure, error_of([&] { export_painting(image, path_of(file)); }));
}

GList* list_procedures(GimpPlugIn* /*plug_in*/) {
    GList* names = g_list_append(nullptr, g_strdup(thumbnail_procedure));
    for (const FileFormat& format : file_formats) {
        names = g_list_append(names, g_strdup(format.procedure));
    }
    return g_list_append(names, g_strdup(export_procedure));
}

void describe(GimpProcedure* procedure, const FileFormat& format, const char* purpose) {
    gimp_procedure_set_menu_label(procedure, format.title);
    gimp_procedure_set_documentation(procedure, purpose, nullptr, nullptr);
    gimp_file_procedure_set_format_name(GIMP_FILE_PROCEDURE(procedure), format.title);
    gimp_file_procedure_set_mime_types(GIMP_FILE_PROCEDURE(procedure), format.mime_types);
    gimp_file_procedure_set_extensions(GIMP_FILE_PROCEDURE(procedure), format.extensions);
}

GimpProcedure* create_procedure(GimpPlugIn* plug_in, const gchar* name) {
    if (name == std::string_view(export_procedure)) {
        GimpProcedure* procedure = gimp_export_procedure_new(
            plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, FALSE, run_export, nullptr, nullptr);
        describe(procedure, exported_format, export_purpose);
        gimp_procedure_set_image_types(procedure, all_image_types);
        return procedure;
    }
    const auto* const format =
        std::ranges::find(file_formats, std::string_view(name), &FileFormat::procedure);
    if (format == file_formats.end()) {
        return gimp_thumbnail_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run_thumbnail,
                                            nullptr, nullptr);
    }
    GimpProcedure* procedure = gimp_load_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN,
                                                       run_load, nullptr, nullptr);
    describe(procedure, *format, load_purpose);
    gimp_file_procedure_set_magics(GIMP_FILE_PROCEDURE(procedure), format->magics);
    gimp_load_procedure_set_thumbnail_loader(GIMP_LOAD_PROCEDURE(procedure), thumbnail_procedure);
    return procedure;
}

int serve(int argc, char** argv) {
    const GClassInitFunc fill_class = [](gpointer type_class, gpointer /*data*/) {
        GimpPlugInClass* methods = GIMP_PLUG_IN_CLASS(type_class);
        methods->query_procedures = list_procedures;
        methods->create_procedure = create_procedure;
        methods->set_i18n = nullptr;
    };
    return gimp_main(g_type_register_static_simple(GIMP_TYPE_PLUG_IN, "LazuliPlugIn",
                                                   sizeof(GimpPlugInClass), fill_class,
                                                   sizeof(GimpPlugIn), nullptr, GTypeFlags{}),
                     argc, argv);
}

#else

constexpr const char* export_procedure = "file-lazuli-lzp-save";

GimpParamDef parameter(GimpPDBArgType type, const char* name) {
    return {type, const_cast<char*>(name), const_cast<char*>(name)};
}

void query() {
    const auto install = [](const char* name, const char* purpose, const char* title,
                            const char* image_types, std::initializer_list<GimpParamDef> in,
                            std::initializer_list<GimpParamDef> out) {
        gimp_install_procedure(name, purpose, "", "", "", "", title, image_types, GIMP_PLUGIN,
                               static_cast<gint>(in.size()), static_cast<gint>(out.size()),
                               in.begin(), out.begin());
    };
    const auto number = [](const char* name) { return parameter(GIMP_PDB_INT32, name); };
    const GimpParamDef file = parameter(GIMP_PDB_STRING, "filename");
    const GimpParamDef raw_file = parameter(GIMP_PDB_STRING, "raw-filename");
    const GimpParamDef image = parameter(GIMP_PDB_IMAGE, "image");
    const GimpParamDef drawable = parameter(GIMP_PDB_DRAWABLE, "drawable");

    install(thumbnail_procedure, load_purpose, nullptr, nullptr, {file, number("thumb-size")},
            {image, number("width"), number("height"), number("image-type"), number("num-layers")});
    for (const FileFormat& format : file_formats) {
        install(format.procedure, load_purpose, format.title, nullptr,
                {number("run-mode"), file, raw_file}, {image});
        gimp_register_file_handler_mime(format.procedure, format.mime_types);
        gimp_register_magic_load_handler(format.procedure, format.extensions, "", format.magics);
        gimp_register_thumbnail_loader(format.procedure, thumbnail_procedure);
    }
    install(export_procedure, export_purpose, exported_format.title, all_image_types,
            {number("run-mode"), image, drawable, file, raw_file}, {});
    gimp_register_file_handler_mime(export_procedure, exported_format.mime_types);
    gimp_register_save_handler(export_procedure, exported_format.extensions, "");
}

std::vector<GimpParam> results_of(std::string_view procedure, const GimpParam* in) {
    if (procedure == export_procedure) {
        export_painting(in[1].data.d_image, in[3].data.d_string);
        return {};
    }
    if (procedure != thumbnail_procedure) {
        return {{GIMP_PDB_IMAGE, {.d_image = load(in[1].data.d_string)}}};
    }
    const auto number = [](auto value) {
        return GimpParam{GIMP_PDB_INT32, {.d_int32 = static_cast<gint32>(value)}};
    };
    const Preview preview = load_preview(in[0].data.d_string, in[1].data.d_int32);
    return {{GIMP_PDB_IMAGE, {.d_image = preview.image}},
            number(preview.size.width),
            number(preview.size.height),
            number(GIMP_RGBA_IMAGE),
            number(preview.layers)};
}

void run(const gchar* name, gint /*count*/, const GimpParam* in, gint* out_count, GimpParam** out) {
    // GIMP reads these after the function has returned.
    static std::vector<GimpParam> values;
    static std::optional<std::string> error;
    error = error_of([&] { values = results_of(name, in); });
    if (error) {
        values = {{GIMP_PDB_STRING, {.d_string = error->data()}}};
    }
    const GimpPDBStatusType status = error ? GIMP_PDB_EXECUTION_ERROR : GIMP_PDB_SUCCESS;
    values.insert(values.begin(), {GIMP_PDB_STATUS, {.d_status = status}});
    *out = values.data();
    *out_count = static_cast<gint>(values.size());
}

int serve(int argc, char** argv) {
    static const GimpPlugInInfo procedures{nullptr, nullptr, query, run};
    return gimp_main(&procedures, argc, argv);
}

#endif

} // namespace
} // namespace lazuli::gimp

int main(int argc, char** argv) {
    return lazuli::gimp::serve(argc, argv);
}
