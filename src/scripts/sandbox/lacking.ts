// What each object has in Obsidian or its plugin, and lacks here. Using one of these stops the run. Any other name is
// `undefined`, as it is there.

function names(text: string): string[] {
  return text.trim().split(/\s+/);
}

const LISTENING = "on tryTrigger";
const COMPONENT =
  "load onload unload onunload addChild removeChild register registerEvent registerDomEvent registerInterval";
const PLUGIN = `${COMPONENT} app manifest settings loadData saveData loadSettings saveSettings addCommand`;

export const LACKING = {
  app: names(`keymap scope lastEvent renderContext secretStorage isDarkMode loadLocalStorage saveLocalStorage appId
    title dom setting hotkeyManager customCss viewRegistry embedRegistry metadataTypeManager dragManager foldManager
    statusBar mobileToolbar mobileNavbar shareReceiver appMenuBarManager openWithDefaultApp showInFolder getTheme
    setTheme changeTheme getAccentColor setAccentColor getObsidianUrl copyObsidianUrl saveAttachment importAttachments
    emulateMobile getAppTitle openVaultChooser openHelp nextFrame isVimEnabled updateFontSize`),
  vault: names(`${LISTENING} getResourcePath setConfig saveConfig readConfigJson writeConfigJson readJson writeJson
    readPluginData writePluginData readRaw root getConfigFile checkPath resolveFileUrl resolveFilePath`),
  adapter: names(`${LISTENING} basePath getBasePath getResourcePath getFilePath getFullPath getFullRealPath getRealPath
    rmdir fs fsPromises path url files insensitive queue`),
  metadataCache: names(`${LISTENING} fileCache metadataCache uniqueFileLookup blockCache db getLinks getLinkSuggestions
    getAllPropertyInfos getFileInfo iterateReferences iterateAllRefs isUserIgnored isSupportedFile isUnresolved
    isCacheClean computeMetadataAsync computeFileMetadataAsync inProgressTaskCount userIgnoreFilters`),
  fileManager: names(`app vault promptForDeletion promptForFileDeletion promptForFolderDeletion promptForFileRename
    createNewFile createNewFolder createNewMarkdownFileFromLinktext createAndOpenMarkdownFile insertIntoFile mergeFile
    renameProperty deleteProperty runAsyncLinkUpdate updateAllLinks iterateAllRefs getAllLinkResolutions`),
  workspace: names(`${LISTENING} app leftRibbon rightRibbon rootSplit floatingSplit containerEl changeLayout getLayout
    setLayout moveLeafToPopout getLeafById getGroupLeaves ensureSideLeaf getLastOpenFiles getRecentFiles
    recentFileTracker lastActiveFile activeTabGroup handleLinkContextMenu editorSuggest editorExtensions
    getAdjacentLeafInDirection protocolHandlers undoHistory`),
  leaf: names(`${LISTENING} app workspace id parent parentSplit containerEl tabHeaderEl tabHeaderInnerTitleEl hoverPopover
    open getRoot getContainer getIcon history group activeTime width height`),
  view: names(`${COMPONENT} app icon containerEl contentEl headerEl titleEl inlineTitleEl scope addAction previewMode
    currentMode editMode modes metadataEditor hoverPopover showSearch clear getIcon onPaneMenu canvas`),
  editor: names(`cm containerEl editorComponent undo redo exec processLines setSelections getScrollInfo coordsAtPos
    posAtCoords getClickableTokenAt insertText insertBlock insertLink insertCallout insertCodeblock toggleBulletList
    toggleNumberList toggleCheckList toggleBlockquote toggleComment toggleMarkdownFormatting setHeading indentList
    unindentList newlineAndIndentContinueMarkdownList searchCursor addHighlights removeHighlights`),
  plugins: names(`app manifests enablePlugin disablePlugin enablePluginAndSave disablePluginAndSave loadPlugin
    unloadPlugin installPlugin uninstallPlugin loadManifests getPluginFolder isEnabled checkForUpdates updates`),
  quickAdd: names(`${PLUGIN} getChoiceByName getChoiceById getTemplateFiles`),
  dataviewPlugin: names(`${PLUGIN} index localApi`),
  dataview: names(`app index settings version io func value widget luxon evaluationContext query tryQuery queryMarkdown
    tryQueryMarkdown evaluate tryEvaluate evaluateInline execute executeJs date duration parse literal clone compare
    equal isDataArray sectionLink blockLink list table taskList renderValue markdownTable markdownList markdownTaskList`),
  dataArray: names("mutate sortInPlace groupIn into expand"),
  commands: names(`app commands editorCommands listCommands findCommand executeCommand addCommand removeCommand`),
  dates: names(`${PLUGIN} parseTime getFormattedDate`),
  tasksPlugin: names(`${PLUGIN} cache inlineRenderer queryRenderer getTasks getState`),
  templaterPlugin: names(`${PLUGIN} editor_handler command_handler event_handler fuzzy_suggester`),
  templater: names(`plugin parser functions_generator files_with_pending_templates create_running_config parse_template
    read_and_parse_template append_template_to_active_file write_template_to_file
    overwrite_active_file_commands overwrite_file_commands execute_startup_scripts`),
  metaEditPlugin: names(`${PLUGIN} controller runMetaEditForFile runMetaEditForFolder getFilesWithProperty`),
  metaEdit: names(`autoprop appendDataviewField getYamlPath updateYamlPath addOrUpdateYamlPath getAutoProperties
    setAutoProperties onMetadataChange`),
  module: names(`AbstractInputSuggest AbstractTextComponent addIcon App BaseComponent BasesEntry BasesEntryGroup
    BasesQueryResult BasesView BasesViewConfig BooleanValue ButtonComponent CapacitorAdapter ColorComponent Component
    DateValue displayTooltip DropdownComponent DurationValue EditableFileView Editor editorEditorField editorInfoField
    editorLivePreviewField EditorSuggest editorViewField Events ExtraButtonComponent FileManager FileSystemAdapter
    FileValue FileView finishRenderMath FuzzySuggestModal getIcon getIconIds HoverPopover htmlToMarkdown HTMLValue
    IconValue ImageValue ItemView Keymap LinkValue ListValue livePreviewState loadMathJax loadMermaid loadPdfJs loadPrism
    MarkdownEditView MarkdownPreviewRenderer MarkdownPreviewView MarkdownRenderChild MarkdownRenderer Menu MenuItem
    MenuSeparator MetadataCache Modal MomentFormatComponent NotNullValue NullValue NumberValue ObjectValue
    parsePropertyId Plugin PluginSettingTab PopoverState PopoverSuggest prepareFuzzySearch prepareSimpleSearch
    PrimitiveValue ProgressBarComponent QueryController RegExpValue RelativeDateValue removeIcon RenderContext
    renderMatches renderMath renderResults resolveSubpath sanitizeHTMLToDom Scope SearchComponent SecretComponent
    SecretStorage setIcon Setting SettingGroup SettingTab setTooltip SliderComponent sortSearchResults StringValue
    SuggestModal TagValue Tasks TextAreaComponent TextComponent TextFileView ToggleComponent UrlValue Value
    ValueComponent View Workspace WorkspaceContainer WorkspaceFloating WorkspaceItem WorkspaceLeaf WorkspaceMobileDrawer
    WorkspaceParent WorkspaceRibbon WorkspaceRoot WorkspaceSidedock WorkspaceSplit WorkspaceTabs WorkspaceWindow`),
  globals: names(`activeDocument createEl createDiv createSpan createSvg createFragment fish fishAll ajax ajaxPromise`),
};
