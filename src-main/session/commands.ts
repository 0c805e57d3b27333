/** What a native menu can ask the page to do. The page handles the keys itself, in either shell. */
export type Command =
  | 'new'
  | 'open'
  | 'import'
  | 'save'
  | 'save-as'
  | 'export'
  | 'undo'
  | 'redo'
  | 'palette'
  | 'fit'
  | 'toggle-projection'
  | 'show-all';
